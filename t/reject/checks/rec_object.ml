let rec o =
  object method m : int = o#m end
