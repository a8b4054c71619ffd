(* Encoders of UTF-8 and UTF-16. *)

external set : bytes -> int -> int -> unit = "%string_set_byte"

let set_8 bytes i u =
  let code = Uchar.to_int u and last = Uchar.utf_8_byte_length u - 1 in
  set bytes i (if last = 0 then code else (0xFF80 lsr last) lor (code lsr (6 * last)));
  for k = 1 to last do
    set bytes (i + k) (0x80 lor ((code lsr (6 * (last - k))) land 0x3F))
  done

(* [low] is the offset of the low byte in a unit. *)
let set_16 low bytes i u =
  let set_unit i unit =
    set bytes (i + low) unit;
    set bytes (i + 1 - low) (unit lsr 8)
  in
  let code = Uchar.to_int u in
  if code < 0x10000 then set_unit i code
  else begin
    set_unit i (0xD800 lor ((code - 0x10000) lsr 10));
    set_unit (i + 2) (0xDC00 lor (code land 0x3FF))
  end

let set_16le bytes i u = set_16 0 bytes i u
let set_16be bytes i u = set_16 1 bytes i u
