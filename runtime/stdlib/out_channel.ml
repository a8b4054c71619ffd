(* Output channels. *)

type t = out_channel

type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

external isatty : t -> bool = "%channel_is_terminal"
external is_buffered : t -> bool = "%channel_is_buffered"
external mark_buffered : t -> bool -> unit = "%channel_set_buffered"

let set_buffered channel is_buffered =
  mark_buffered channel is_buffered;
  if not is_buffered then flush channel


let stdout = stdout
let stderr = stderr
let open_bin = open_out_bin
let open_text = open_out
let open_gen = open_out_gen
let close = close_out
let close_noerr = close_out_noerr
let flush = flush
let flush_all = flush_all
let seek = LargeFile.seek_out
let pos = LargeFile.pos_out
let length = LargeFile.out_channel_length
let set_binary_mode = set_binary_mode_out
let is_binary_mode _ = true
let output_char = output_char
let output_byte = output_byte
let output_string = output_string
let output_bytes = output_bytes
let output = output
let output_substring = output_substring

let output_bigarray channel array start count =
  Internal_bigstring.write "output_bigarray" (output channel) array start count

let using channel f =
  Fun.protect
    ~finally:(fun () -> close_noerr channel)
    (fun () ->
      let result = f channel in
      flush channel;
      result)

let with_open_bin path f = using (open_bin path) f
let with_open_text = with_open_bin
let with_open_gen flags permissions path f = using (open_gen flags permissions path) f
