external keep : string -> (unit -> unit) -> string = "keep"
external never_called : unit -> unit = "reference"
external absent : int -> int = "absent"
let unused () = never_called ()
let () = print_string (keep "" ignore)
let () = print_int (absent 1)
