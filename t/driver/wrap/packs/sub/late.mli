exception Late  val size : int list -> Types.count  external twice : int -> int = "twice"
