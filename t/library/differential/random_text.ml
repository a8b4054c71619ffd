(* Applies the functions on strings, numbers and file names to random arguments, valid or not. *)

let one_of choices = choices.(Random.int (Array.length choices))
let some count pieces = String.concat "" (List.init (Random.int count) (fun _ -> one_of pieces))
let index () = if Random.int 12 = 0 then one_of [| max_int; min_int |] else Random.int 10 - 2
let option show = function None -> "None" | Some content -> show content
let text = Printf.sprintf "%S"
let real = Printf.sprintf "%h"
let attempt f = Printf.printf "%s; " (try f () with exn -> Printexc.to_string exn)

let strings () =
  let s = some 8 [| "a"; "b"; "Z"; " "; "\n"; "\xe9"; "\000"; "$"; "\\"; "("; ")" |] in
  let i = index () in
  let j = index () in
  let changed f () = let b = Bytes.of_string s in f b; text (Bytes.to_string b) in
  let added f () =
    let b = Buffer.create 1 in Buffer.add_string b s; f b; text (Buffer.contents b)
  in
  let other = String.sub s 0 (Random.int (String.length s + 1)) ^ some 3 [| "\000"; "b"; "\xff" |] in
  Printf.printf "%S %d %d %d " s i j (compare s other);
  Printf.printf "%d: " (compare ("shared" ^ other) ("shared" ^ s));
  List.iter (fun f -> attempt (fun () -> text (f s)))
    String.[ trim; escaped; capitalize_ascii; uppercase_ascii; lowercase_ascii;
             (fun s -> sub s i j); (fun s -> concat "|" (split_on_char 'a' s));
             (fun s -> Digest.(to_hex (string (concat s [ s; s; make 50 'x' ])))) ];
  List.iter (fun f -> attempt (fun () -> string_of_int (f s i 'a')))
    String.[ index_from; rindex_from ];
  List.iter (fun f -> attempt (fun () -> option string_of_int (f s i 'a')))
    String.[ index_from_opt; rindex_from_opt ];
  List.iter (fun f -> attempt (fun () -> string_of_bool (f s i 'a')))
    String.[ contains_from; rcontains_from ];
  List.iter (fun f -> attempt (fun () -> string_of_int (f s i)))
    String.[ get_int8; get_int16_be; get_uint16_le ];
  List.iter attempt
    [ (fun () -> Int32.to_string (String.get_int32_be s i));
      (fun () -> string_of_int
        (String.length (Bytes.to_string (Bytes.extend (Bytes.of_string s) (i mod 99) (j mod 99)))));
      changed (fun b -> Bytes.fill b i j '*'); changed (fun b -> Bytes.blit b 0 b i j);
      changed (fun b -> Bytes.blit_string "0123" i b 1 j);
      changed (fun b -> Bytes.set_int16_be b i j);
      changed (fun b -> Bytes.set_int32_be b i (Int32.of_int j));
      added (fun b -> Buffer.add_substring b s i j); added (fun b -> Buffer.truncate b i);
      added (fun b -> Buffer.add_string b (Buffer.sub b i j));
      added (fun b -> Buffer.add_char b (Buffer.nth b i));
      added (fun b -> Buffer.add_substitute b (fun name -> "<" ^ name ^ ">") s);
      added (fun b ->
          let u = Uchar.of_int (Random.int (1 lsl Random.int 22)) in
          Buffer.add_utf_8_uchar b u; Buffer.add_utf_16be_uchar b u;
          Buffer.add_utf_16le_uchar b u) ]

let numerals () =
  let s =
    some 5
      [| "0"; "1"; "9"; "-"; "+"; "_"; "0x"; "0b"; "0u"; "0O"; "f"; "."; "e"; "p"; " "; "nan";
         "inf"; "2147483648"; "4611686018427387904"; "9223372036854775808"; "7fffffff";
         "ffffffff" |]
  in
  Printf.printf "%S: " s;
  List.iter attempt
    [ (fun () -> string_of_int (int_of_string s)); (fun () -> Int32.(to_string (of_string s)));
      (fun () -> Int64.(to_string (of_string s))); (fun () -> Nativeint.(to_string (of_string s)));
      (fun () -> real (float_of_string s)) ]

let arithmetic () =
  let wide () =
    one_of [| 0L; 1L; -1L; 3L; -7L; Int64.min_int; Int64.max_int; Random.int64 Int64.max_int |]
  in
  let float () = one_of [| 0.; -0.; 1.; -2.5; 0.5; nan; infinity; 1e300; Random.float 9. -. 4. |] in
  let m = wide () in
  let n = wide () in
  let x = float () in
  let y = float () in
  let real x = if x <> x then "nan" else real x in
  let complex { Complex.re; im } = real re ^ " " ^ real im in
  let z = { Complex.re = x; im = y } in
  Printf.printf "%Ld %Ld %s: " m n (complex z);
  List.iter (fun f -> attempt (fun () -> Int64.to_string (f m n)))
    Int64.[ div; rem; unsigned_div; unsigned_rem; min ];
  List.iter (fun f -> attempt (fun () -> Int32.to_string (f (Int64.to_int32 m) (Int64.to_int32 n))))
    Int32.[ mul; div; rem; unsigned_div; unsigned_rem; max ];
  List.iter (fun f -> attempt (fun () -> real (f x y)))
    Float.[ min; max; min_num; max_num; rem; pow; next_after ];
  List.iter (fun f -> attempt (fun () -> complex (f z))) Complex.[ sqrt; inv; exp; log; pow i ];
  Printf.printf "%s %d %b %s" (option string_of_int (Int64.unsigned_to_int m))
    (Int64.unsigned_compare m n)
    (Float.is_integer x) (real (Float.round y))

let paths () =
  let path = some 7 [| "a"; "bc"; "/"; "/"; "."; "."; "'" |] in
  Printf.printf "%S %b: " path (Filename.is_implicit path);
  List.iter (fun f -> attempt (fun () -> f path))
    Filename.[ basename; dirname; extension; chop_extension; quote;
               (fun folder -> concat folder "x") ]

let () =
  Random.init (int_of_string Sys.argv.(1));
  for _ = 1 to int_of_string Sys.argv.(2) / 10 do
    one_of [| strings; numerals; numerals; arithmetic; paths |] ();
    print_newline ()
  done
