(* Integers wrap at the target's width, whether the compiler or the program computes them. *)
let hide = Sys.opaque_identity
let ints name numbers = print_endline (String.concat " " (name :: List.map string_of_int numbers))

let attempt name f =
  Printf.printf "%s: %s\n" name (try f () with failure -> Printexc.to_string failure)

let[@inline] arithmetic large small =
  [ large + 1; small - 1; large * large; -small; small / -1; large lsl 3; small lsr 1; -1 lsr 7;
    small asr 5; 1 lsl 30; 0x3FFF_FFFF + large; 46341 * (large land 46341); compare small large;
    Int64.to_int (Int64.mul (Int64.of_int large) 12345L); Int32.to_int (Int32.of_int (large land -77));
    Nativeint.to_int (Nativeint.of_int small) ]

let[@inline] natives large =
  let open Nativeint in
  List.iter (Printf.printf "%nd ")
    [ add large 1n; mul large 3n; shift_left large 4; shift_right_logical (neg large) 3;
      unsigned_div (-2n) 3n; unsigned_rem (-2n) 7n; Int64.to_nativeint 0x1_8000_0001L;
      of_float 2e9 ];
  print_newline ()

let word = function
  | "a" -> 1 | "abc" -> 2 | "abcd" -> 3 | "abcde" -> 4 | "abcdefg" -> 5 | "abcdefgh" -> 6
  | "\255\255\255\255\255" -> 7 | "abcdefghijkl" -> 8 | "" -> 9 | _ -> 0

let () =
  ints "folded" (arithmetic max_int min_int);
  ints "computed" (arithmetic (hide max_int) (hide min_int));
  ints "literals" [ 0x7FFF_FFFF; 0x4000_0000; 1073741824; -1073741824; 0o17777777777 ];
  natives Nativeint.max_int;
  natives (hide Nativeint.max_int);
  Printf.printf "%x %u %o %nx %nu %lx %Lx %d\n" (-1) (-2) min_int (-1n) (-1n) (-1l) (-1L)
    Nativeint.size;
  List.iter
    (fun text ->
      attempt text (fun () -> string_of_int (int_of_string text));
      attempt text (fun () -> Nativeint.to_string (Nativeint.of_string text)))
    [ "1073741823"; "1073741825"; "0x7fffffff"; "0xffffffff"; "2147483648"; "0x100000000" ];
  ints "unsigned"
    (List.map (Option.value ~default:0)
       [ Int32.unsigned_to_int (-1l); Int32.unsigned_to_int 0x4000_0000l; Int32.unsigned_to_int 5l;
         Int64.unsigned_to_int 0x4000_0000L; Nativeint.unsigned_to_int 0x4000_0000n ]);
  ints "of floats" (List.map int_of_float [ 1e9; -1e9; 2e9; -0.9 ]);
  ints "hashes"
    Hashtbl.[ hash max_int; hash (-1); hash 1.5; hash [| 1.; 2. |]; hash (-1l); hash Int64.min_int;
              hash Nativeint.min_int; hash "hello"; hash (`Variant, [ Some 3 ]) ];
  ints "matches"
    (List.map word (hide [ "a"; "abc"; "abcd"; "abcde"; "abcdefg"; "abcdefgh"; "\255\255\255\255\255";
                           "abcdefghijkl"; ""; "ab" ]));
  ints "order" (List.map (compare "abc\000") [ "abc"; "abc\000"; "abc\000\000"; "abd"; "abc\001" ]);
  Random.init 32;
  for _ = 1 to 2 do
    let bits = Random.bits () in
    let full = Random.full_int max_int in
    let int32 = Random.int32 Int32.max_int in
    let int64 = Random.int64 Int64.max_int in
    let native = Random.nativeint Nativeint.max_int in
    Printf.printf "%d %d %ld %Ld %nd %h\n" bits full int32 int64 native (Random.float 1.)
  done;
  (* Each step rounds to a double, as it would not in the registers of the x87. *)
  let large = hide 1e308 and tiny = hide 0x1p-53 in
  Printf.printf "%h %h\n" (large *. 10. /. 10.) (1. +. tiny +. tiny -. 1.)
