(* Functions of OCaml's runtime that its library keeps private, and that programs declare again. *)
external hexstring : float -> int -> char -> string = "caml_hexstring_of_float"
external config : unit -> string * int * bool = "caml_sys_get_config"
external executable : unit -> string = "caml_sys_executable_name"
external sys_open : string -> open_flag list -> int -> int = "caml_sys_open"
external sys_close : int -> unit = "caml_sys_close"
external open_in_descriptor : int -> in_channel = "caml_ml_open_descriptor_in"
external open_out_descriptor : int -> out_channel = "caml_ml_open_descriptor_out"
external name_channel : out_channel -> string -> unit = "caml_ml_set_channel_name"
external put : out_channel -> string -> int -> int -> unit = "caml_ml_output"
external put_bytes : out_channel -> bytes -> int -> int -> unit = "caml_ml_output_bytes"
external put_byte : out_channel -> int -> unit = "caml_ml_output_char"
external put_int : out_channel -> int -> unit = "caml_ml_output_int"
external put_value : out_channel -> 'a -> unit list -> unit = "caml_output_value"
external push : out_channel -> unit = "caml_ml_flush"
external place_out : out_channel -> int64 = "caml_ml_pos_out_64"
external size : in_channel -> int = "caml_ml_channel_size"
external go_to : in_channel -> int -> unit = "caml_ml_seek_in"
external place_in : in_channel -> int = "caml_ml_pos_in"
external get : in_channel -> bytes -> int -> int -> int = "caml_ml_input"
external get_int : in_channel -> int = "caml_ml_input_int"
external get_value : in_channel -> 'a = "caml_input_value"
external to_buffer : bytes -> int -> int -> 'a -> unit list -> int = "caml_output_value_to_buffer"
external data_size : bytes -> int -> int = "caml_marshal_data_size"
external of_bytes : bytes -> int -> 'a = "caml_input_value_from_bytes"
external weak_create : int -> 'a Weak.t = "caml_weak_create"
external weak_put : 'a Weak.t -> int -> 'a -> unit = "caml_ephe_set_key"
external weak_get : 'a Weak.t -> int -> 'a option = "caml_weak_get"
external weak_check : 'a Weak.t -> int -> bool = "caml_weak_check"
external float_get : floatarray -> int -> float = "caml_floatarray_get"
external float_set : floatarray -> int -> float -> unit = "caml_floatarray_set"
external float_blit : floatarray -> int -> floatarray -> int -> int -> unit = "caml_floatarray_blit"
external big_get : ('a, 'b, 'c) Bigarray.Array1.t -> int -> 'a = "caml_ba_get_1"
external big_set : ('a, 'b, 'c) Bigarray.Array1.t -> int -> 'a -> unit = "caml_ba_set_1"
external lex : Lexing.lex_tables -> int -> Lexing.lexbuf -> int = "caml_lex_engine"

let () =
  List.iter
    (fun (number, precision, sign) -> Printf.printf "[%s]" (hexstring number precision sign))
    [ (1.5, -1, '-'); (1.5, 3, '+'); (-0.1, 2, ' '); (0., -1, ' '); (infinity, -1, '+') ];
  let system, bits, is_big = config () in
  Printf.printf "\n%s %d %b %b\n" system bits is_big (executable () = Sys.executable_name)

let () =
  let path = Filename.temp_file "functions" "" in
  let descriptor = sys_open path [ Open_wronly ] 0 in
  let out = open_out_descriptor descriptor in
  name_channel out path;
  put out "abcd" 1 2;
  put_bytes out (Bytes.of_string "xyz") 2 1;
  put_byte out 33;
  put_int out 70000;
  put_value out [ "marshalled" ] [];
  push out;
  Printf.printf "%Ld\n" (place_out out);
  sys_close descriptor;
  let source = open_in_descriptor (sys_open path [ Open_rdonly ] 0) and room = Bytes.create 3 in
  go_to source 1;
  let count = get source room 0 3 in
  let number = get_int source in
  let place = place_in source in
  Printf.printf "%d %s %d %d %d " count (Bytes.to_string room) number place (size source);
  print_endline (List.hd (get_value source));
  Sys.remove path

let () =
  let room = Bytes.create 64 in
  let length = to_buffer room 4 60 (1, "two") [] in
  Printf.printf "%d %d %s\n" length (data_size room 4) (snd (of_bytes room 4));
  let table = weak_create 2 in
  weak_put table 1 room;
  Printf.printf "%b %b\n" (weak_check table 0) (Option.get (weak_get table 1) == room);
  let floats = Float.Array.make 3 0. in
  float_set floats 0 2.5;
  float_blit floats 0 floats 2 1;
  let big = Bigarray.(Array1.create int16_signed fortran_layout 2) in
  big_set big 2 (-7);
  Printf.printf "%g %d\n" (float_get floats 2) (big_get big 2)

(* Two states: any character leads from the first to the second, which accepts with action 4. *)
let () =
  let tables =
    { Lexing.lex_base = "\000\000\251\255"; lex_backtrk = "\255\255\255\255";
      lex_default = "\001\000\255\255"; lex_trans = String.make 514 '\000';
      lex_check = String.make 514 '\255'; lex_base_code = ""; lex_backtrk_code = "";
      lex_default_code = ""; lex_trans_code = ""; lex_check_code = ""; lex_code = "" }
  in
  let lexbuf = Lexing.from_string "pq" in
  let action = lex tables 0 lexbuf in
  Printf.printf "%d %s %d\n" action (Lexing.lexeme lexbuf) lexbuf.lex_curr_p.pos_cnum
