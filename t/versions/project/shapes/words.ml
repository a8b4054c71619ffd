let split = Str.(split (regexp " +"))

external twice : string -> string * string = "words_twice"
