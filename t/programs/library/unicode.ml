(* Decoding valid and broken UTF, and encoding it again. Python's codecs replace the same bytes. *)
let recode get set text =
  let out = Bytes.create (4 * String.length text) in
  let rec from i j =
    if i = String.length text then Bytes.sub_string out 0 j
    else
      let decoded = get text i in
      from (i + Uchar.utf_decode_length decoded) (j + set out j (Uchar.utf_decode_uchar decoded))
  in
  from 0 0

let show is_valid get set text =
  String.iter (fun c -> Printf.printf "%02x" (Char.code c)) (recode get set text);
  Printf.printf " %b\n" (is_valid text)

let () =
  List.iter
    (show String.is_valid_utf_8 String.get_utf_8_uchar Bytes.set_utf_16be_uchar)
    [ "a\xc3\xa9\xe2\x82\xac\xf0\x9f\x90\xab"; "\xf4\x8f\xbf\xbf"; "\xc0\x80"; "\xe0\x9f\x80"; "\xed\xa0\x80";
      "\xf4\x90\x80\x80"; "\xf0\x9f\x90a"; "\xe2\x82"; "\x80\xff" ];
  List.iter
    (show String.is_valid_utf_16le String.get_utf_16le_uchar Bytes.set_utf_8_uchar)
    [ "a\x00\xe9\x00\xac\x20\x3d\xd8\x2b\xdc"; "\x2b\xdca\x00"; "\x3d\xd8a\x00"; "a\x00b" ]
