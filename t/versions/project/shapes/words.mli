val split : string -> string list

external twice : string -> string * string = "words_twice"
