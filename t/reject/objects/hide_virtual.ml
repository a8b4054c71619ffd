class virtual c : object end =
  object method private virtual m : int end
