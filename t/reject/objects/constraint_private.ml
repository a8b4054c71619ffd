class c : object method private m : int end =
  object method m = 1 end
