(* Buffers for scanners. The automata run in runtime/primitives/text/lexer_engine.c, which knows the
   order of the fields of [lexbuf] and [lex_tables]. *)

type position = {
  pos_fname : string;
  pos_lnum : int;
  pos_bol : int;
  pos_cnum : int;
}

type lexbuf = {
  refill_buff : lexbuf -> unit;
  mutable lex_buffer : bytes;
  mutable lex_buffer_len : int;
  mutable lex_abs_pos : int;
  mutable lex_start_pos : int;
  mutable lex_curr_pos : int;
  mutable lex_last_pos : int;
  mutable lex_last_action : int;
  mutable lex_eof_reached : bool;
  mutable lex_mem : int array;
  mutable lex_start_p : position;
  mutable lex_curr_p : position;
}

type lex_tables = {
  lex_base : string;
  lex_backtrk : string;
  lex_default : string;
  lex_trans : string;
  lex_check : string;
  lex_base_code : string;
  lex_backtrk_code : string;
  lex_default_code : string;
  lex_trans_code : string;
  lex_check_code : string;
  lex_code : string;
}

external run : lex_tables -> int -> lexbuf -> bool -> int = "%lexer_run"

let dummy_pos = { pos_fname = ""; pos_lnum = 0; pos_bol = 0; pos_cnum = -1 }
let with_positions lexbuf = lexbuf.lex_curr_p != dummy_pos

let scan tables state lexbuf tagged =
  let action = run tables state lexbuf tagged in
  if action >= 0 && with_positions lexbuf then begin
    let previous = lexbuf.lex_curr_p in
    lexbuf.lex_start_p <- previous;
    lexbuf.lex_curr_p <- { previous with pos_cnum = lexbuf.lex_abs_pos + lexbuf.lex_curr_pos }
  end;
  action

let engine tables state lexbuf = scan tables state lexbuf false
let new_engine tables state lexbuf = scan tables state lexbuf true

let make with_positions refill_buff lex_buffer ~complete =
  let start = if with_positions then { dummy_pos with pos_lnum = 1; pos_cnum = 0 } else dummy_pos in
  {
    refill_buff;
    lex_buffer;
    lex_buffer_len = (if complete then Bytes.length lex_buffer else 0);
    lex_abs_pos = 0;
    lex_start_pos = 0;
    lex_curr_pos = 0;
    lex_last_pos = 0;
    lex_last_action = 0;
    lex_eof_reached = complete;
    lex_mem = [||];
    lex_start_p = start;
    lex_curr_p = start;
  }

external longest_string : unit -> int = "%max_string_length"

(* Drops what precedes the lexeme, and doubles the buffer if that leaves too little room. *)
let make_room lexbuf needed =
  let old = lexbuf.lex_buffer and dropped = lexbuf.lex_start_pos in
  let kept = lexbuf.lex_buffer_len - dropped in
  if kept + needed > Bytes.length old then begin
    if kept + needed > longest_string () then failwith "Lexing.lex_refill: cannot grow buffer";
    let size = max (2 * Bytes.length old) (kept + needed) in
    lexbuf.lex_buffer <- Bytes.create (min size (longest_string ()))
  end;
  Bytes.blit old dropped lexbuf.lex_buffer 0 kept;
  lexbuf.lex_buffer_len <- kept;
  lexbuf.lex_abs_pos <- lexbuf.lex_abs_pos + dropped;
  lexbuf.lex_start_pos <- 0;
  lexbuf.lex_curr_pos <- lexbuf.lex_curr_pos - dropped;
  lexbuf.lex_last_pos <- lexbuf.lex_last_pos - dropped;
  Array.map_inplace (fun tag -> if tag < 0 then tag else tag - dropped) lexbuf.lex_mem

let chunk_size = 512

let from_function ?(with_positions = true) read =
  let chunk = Bytes.create chunk_size in
  let refill lexbuf =
    let count = read chunk chunk_size in
    if count <= 0 then lexbuf.lex_eof_reached <- true
    else begin
      if lexbuf.lex_buffer_len + count > Bytes.length lexbuf.lex_buffer then make_room lexbuf count;
      Bytes.blit chunk 0 lexbuf.lex_buffer lexbuf.lex_buffer_len count;
      lexbuf.lex_buffer_len <- lexbuf.lex_buffer_len + count
    end
  in
  make with_positions refill (Bytes.create (2 * chunk_size)) ~complete:false

let from_channel ?with_positions channel =
  from_function ?with_positions (fun chunk room -> input channel chunk 0 room)

let from_string ?(with_positions = true) text =
  let refill lexbuf = lexbuf.lex_eof_reached <- true in
  make with_positions refill (Bytes.of_string text) ~complete:true

let set_filename lexbuf pos_fname = lexbuf.lex_curr_p <- { lexbuf.lex_curr_p with pos_fname }

let set_position lexbuf position =
  lexbuf.lex_abs_pos <- position.pos_cnum;
  lexbuf.lex_curr_p <- { position with pos_fname = lexbuf.lex_curr_p.pos_fname }

let flush_input lexbuf =
  lexbuf.lex_buffer_len <- 0;
  lexbuf.lex_abs_pos <- 0;
  lexbuf.lex_curr_pos <- 0;
  if with_positions lexbuf then
    lexbuf.lex_curr_p <- { lexbuf.lex_curr_p with pos_lnum = 1; pos_bol = 0; pos_cnum = 0 }

let new_line lexbuf =
  let here = lexbuf.lex_curr_p in
  if with_positions lexbuf then
    lexbuf.lex_curr_p <- { here with pos_lnum = here.pos_lnum + 1; pos_bol = here.pos_cnum }

let sub_lexeme lexbuf start stop = Bytes.sub_string lexbuf.lex_buffer start (stop - start)

let sub_lexeme_opt lexbuf start stop =
  if start < 0 then None else Some (sub_lexeme lexbuf start stop)

let sub_lexeme_char lexbuf index = Bytes.get lexbuf.lex_buffer index

let sub_lexeme_char_opt lexbuf index =
  if index < 0 then None else Some (sub_lexeme_char lexbuf index)

let lexeme lexbuf = sub_lexeme lexbuf lexbuf.lex_start_pos lexbuf.lex_curr_pos
let lexeme_char lexbuf index = sub_lexeme_char lexbuf (lexbuf.lex_start_pos + index)
let lexeme_start_p lexbuf = lexbuf.lex_start_p
let lexeme_end_p lexbuf = lexbuf.lex_curr_p
let lexeme_start lexbuf = lexbuf.lex_start_p.pos_cnum
let lexeme_end lexbuf = lexbuf.lex_curr_p.pos_cnum
