open Checksum

let check (text, holds) =
  Printf.printf "%s: %s\n" (if holds then "ok" else "FAILED") text;
  if not holds then exit 1

let () =
  check [%quote Adler.of_string "" = 1];
  check [%quote Adler.of_string "abc" = 0x024d0127]
