module M : sig class ['a] c : object constraint 'a = int method m : 'a list end end =
  struct class ['a] c = object method m : 'a list = [] end end
