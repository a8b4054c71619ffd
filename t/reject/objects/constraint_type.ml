class c : object method m : string end =
  object method m = 1 end
