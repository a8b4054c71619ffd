(* OCaml calling C: mlcc squeeze.ml zlib_stubs.c -lz -o squeeze *)

exception Zlib_error of string

let () = Callback.register_exception "Zlib_error" (Zlib_error "")

external compress : string -> string = "squeeze_compress"
external uncompress : string -> length:int -> string = "squeeze_uncompress"
external crc32 : string -> (int32[@unboxed]) = "unused" "squeeze_crc32" [@@noalloc]

let () =
  let text = String.concat " " (List.init 1000 (fun _ -> "again")) in
  let length = String.length text in
  let packed = compress text in
  Printf.printf "%d bytes with CRC %08lx\n" length (crc32 text);
  Printf.printf "smaller: %b, restored: %b\n"
    (String.length packed < length)
    (uncompress packed ~length = text);
  try ignore (uncompress "not zlib" ~length) with Zlib_error why -> print_endline why
