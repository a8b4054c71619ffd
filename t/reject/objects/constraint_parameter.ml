class ['a] c : object method m : 'a end =
  object method m = 1 end
