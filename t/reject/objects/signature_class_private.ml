module M : sig class c : object method m : int end end =
  struct class c = object method private m = 1 end end
