(* Data that OCaml 5.3 wrote. Its headers of large blocks have other colours than those of 4.13. *)
let () =
  let data =
    "\132\149\166\190\000\000\000-\000\000\000\007\000\000\000\029\000\000\000\027\192\
     \b\000\000'\000@ABCDEFGH\b\000\000\007\250\012\000\000\
     \000\000\000\000\248?\160\025_j\000\000\000\000\000\000\000\000\001@!x\
     "
  in
  let (numbers, late, boxed, text) : int array * float Lazy.t * int64 list * string =
    Marshal.from_string data 0
  in
  Printf.printf "%d %d %g %Ld %s\n" (Array.length numbers) numbers.(8) (Lazy.force late)
    (List.hd boxed) text

let () =
  let generator =
    "\132\149\166\190\000\000\000A\000\000\000\001\000\000\000\007\000\000\000\007\024\
     _bigarr02\000\000\000\000\020\000\000\000\000\000\000\000(\
     \000\000\000\001\000\000\000\007\000\0041G\n\212~\138\232\243C\215^?\
     |%w/\232V\144\212\145\019\237\128\233\019\243\233.\006;\132"
  in
  Printf.printf "%d\n" (Random.State.bits (Marshal.from_string generator 0));
  print_endline (string_of_bool (generator = Marshal.to_string (Random.State.make [| 7 |]) []))
