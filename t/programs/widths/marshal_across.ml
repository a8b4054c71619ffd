(* Marshal writes the same bytes at either width, and a 32-bit target refuses what it cannot hold. *)
let hexadecimal text =
  String.concat "" (List.init (String.length text) (fun at -> Printf.sprintf "%02x" (Char.code text.[at])))

let bytes_of digits =
  String.init (String.length digits / 2) (fun at ->
      Char.chr (int_of_string ("0x" ^ String.sub digits (2 * at) 2)))

let write any =
  let text = Marshal.to_string any [] in
  Printf.printf "%s %b\n" (hexadecimal text) (Marshal.from_string text 0 = any)

let read show digits =
  print_endline
    (try show (Marshal.from_string (bytes_of digits) 0) with Failure message -> message)

let () =
  write (0x3FFF_FFFF, -0x4000_0000, "four", "eight...");
  write (1.5, [| 2.5; -0. |]);
  write (Int32.min_int, Int64.min_int, -1n);
  write Bigarray.(Array1.of_array int c_layout [| -1; 0x3FFF_FFFF |]);
  (* A 64-bit OCaml wrote these. *)
  read string_of_int "8495a6be00000009000000000000000000000000030000000040000000";
  read Nativeint.to_string "8495a6be0000000d000000010000000300000003195f6e00020000000100000000";
  read (fun row -> string_of_int row.{0})
    "8495a6be0000002a000000010000000700000007185f62696761727230320000000014000000000000002800000001000000080001010000010000000000"
