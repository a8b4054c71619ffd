let a = 1
class c = object method m : d = new d 1 end
and d = object end
