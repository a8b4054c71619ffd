let a = 1
class c = object method m (o : d) : int = o#zz end
and d = object method k = 1 end
