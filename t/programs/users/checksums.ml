let crc_table = lazy (Array.init 256 (fun n ->
  let c = ref (Int32.of_int n) in
  for _ = 0 to 7 do
    let half = Int32.shift_right_logical !c 1 in
    c := if Int32.logand !c 1l <> 0l then Int32.logxor 0xEDB88320l half else half
  done; !c))

let crc32 s =
  let open Int32 in
  lognot (String.fold_left (fun c ch ->
    logxor (Lazy.force crc_table).((to_int c lxor Char.code ch) land 0xff) (shift_right_logical c 8)) minus_one s)

let fnv s = String.fold_left (fun h c -> Int64.(mul (logxor h (of_int (Char.code c))) 0x100000001b3L)) 0xcbf29ce484222325L s

let base64 s =
  let alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz\
                  0123456789+/" in
  let n = String.length s in
  let byte i = if i < n then Char.code s.[i] else 0 in
  String.init ((n + 2) / 3 * 4) (fun k ->
    let i = k / 4 * 3 and j = k mod 4 in
    if i + j > n then '=' else alphabet.[((byte i lsl 16 lor byte (i + 1) lsl 8 lor byte (i + 2)) lsr (18 - 6 * j)) land 63])

let rot13 = String.map (function
  | 'a' .. 'm' | 'A' .. 'M' as c -> Char.(chr (code c + 13))
  | 'n' .. 'z' | 'N' .. 'Z' as c -> Char.(chr (code c - 13))
  | c -> c)

let () = List.iter (fun s ->
  Printf.printf "%S\n  %08lx %016Lx %s\n  %s %s\n" s (crc32 s) (fnv s) Digest.(to_hex (string s)) (base64 s) (String.escaped (rot13 s)))
  [ ""; "a"; "Hello, World"; "\000\255\tend" ]
