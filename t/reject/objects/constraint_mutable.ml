class c : object val mutable x : int end =
  object val x = 1 end
