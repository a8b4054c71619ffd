(* Calls alternate between OCaml and C for ever, and each level also recurses in OCaml. *)
external call_back : (int -> int) -> int -> int = "call_back"

let rec sum n = if n = 0 then 0 else n + sum (n - 1)
let rec dive level = sum 500 + call_back dive (level + 1)

let () =
  (try ignore (dive 0) with Stack_overflow -> print_string "overflow ");
  print_int (call_back sum 100_000)
