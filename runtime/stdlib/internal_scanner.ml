(* Reads tokens from a buffer that a function refills. Only one character is looked at ahead. *)

type t = {
  name : string;
  read : bytes -> int; (* refills the buffer and gives the count, which is 0 at the end *)
  close : unit -> unit;
  buffer : bytes;
  mutable next : int;
  mutable stop : int;
  mutable is_exhausted : bool;
  mutable chars_before : int; (* before the buffer *)
  mutable lines : int;
  mutable last_line_end : int;
  mutable tokens : int;
  token : Buffer.t;
  mutable width : int; (* how many more characters the token may take *)
}

exception Mismatch of string

let make name buffer stop read close =
  { name; read; close; buffer; next = 0; stop; is_exhausted = false; chars_before = 0; lines = 0;
    last_line_end = -1; tokens = 0; token = Buffer.create 32; width = 0 }

let of_string text =
  make "unnamed character string" (Bytes.unsafe_of_string text) (String.length text)
    (fun _ -> 0) ignore

let of_reader ~name ~size ~read ~close = make name (Bytes.create size) 0 read close
let name s = s.name
let close s = s.close ()
let char_count s = s.chars_before + s.next
let line_count s = s.lines
let token_count s = s.tokens
let at_start s = s.chars_before + s.stop = 0

let refill s =
  if not s.is_exhausted then begin
    let count = s.read s.buffer in
    s.chars_before <- char_count s;
    s.next <- 0;
    s.stop <- count;
    s.is_exhausted <- count = 0
  end;
  not s.is_exhausted

let at_end s = s.next = s.stop && not (refill s)

(* The next character, or NUL at the end. A line end counts as soon as it is looked at. *)
let peek s =
  let c =
    if at_end s then '\000'
    else if Internal_atomic.has_threads () then Bytes.get s.buffer s.next
    else Bytes.unsafe_get s.buffer s.next
  in
  if c = '\n' && s.last_line_end <> char_count s then begin
    s.last_line_end <- char_count s;
    s.lines <- s.lines + 1
  end;
  c

let is_over s = peek s = '\000' && at_end s
let demand s = if at_end s then raise End_of_file else peek s

let advance s = s.next <- s.next + 1

let skip s =
  advance s;
  s.width <- s.width - 1

let store s c =
  Buffer.add_char s.token c;
  skip s

let keep s = store s (peek s)
let[@inline] comes s holds = s.width <> 0 && (not (at_end s)) && holds (peek s)
let[@inline] accept s holds = comes s holds && (keep s; true)
let[@inline] keep_while s holds = while comes s holds do keep s done

let start s width =
  Buffer.clear s.token;
  s.width <- width

let finish s =
  s.tokens <- s.tokens + 1;
  Buffer.contents s.token

let fail message = raise (Mismatch message)
let quoted c = "'" ^ Char.escaped c ^ "'"
let mismatch wanted found = fail ("looking for " ^ quoted wanted ^ ", found " ^ quoted found)

let require_width s what =
  if s.width = 0 then
    fail ("scanning of " ^ what ^ " failed: the specified length was too short for token")

(* Literal text. *)

let is_blank = function ' ' | '\t' | '\n' | '\r' -> true | _ -> false
let expect_exactly s wanted = if demand s = wanted then advance s else mismatch wanted (peek s)

let expect s = function
  | ' ' -> while is_blank (peek s) do advance s done
  | '\n' when demand s = '\r' -> advance s; expect_exactly s '\n'
  | wanted -> expect_exactly s wanted

(* Tokens. *)

let peek_char = demand

let char s =
  let c = demand s in
  advance s;
  s.tokens <- s.tokens + 1;
  c

let word s width ~stopper =
  start s width;
  (match stopper with
  | None -> keep_while s (fun c -> not (is_blank c))
  | Some stopper ->
      keep_while s (fun c -> c <> stopper);
      if comes s (fun c -> c = stopper) then advance s);
  finish s

let set s width ~members ~stopper =
  start s width;
  let stop_code = match stopper with Some c -> Char.code c | None -> -1 in
  keep_while s (fun c ->
      let code = Char.code c in
      Char.code members.[code lsr 3] land (1 lsl (code land 7)) <> 0 && code <> stop_code);
  (match stopper with Some c when not (is_over s) -> expect_exactly s c | _ -> ignore (peek s));
  finish s

let bool s =
  let length =
    match demand s with
    | 't' -> 4
    | 'f' -> 5
    | c -> fail ("the character " ^ quoted c ^ " cannot start a boolean")
  in
  match word s length ~stopper:None with
  | "true" -> true
  | "false" -> false
  | other -> fail ("invalid boolean '" ^ other ^ "'")

(* Integers. Underscores between digits are dropped. *)

let is_decimal c = '0' <= c && c <= '9'
let is_octal c = '0' <= c && c <= '7'
let is_binary c = c = '0' || c = '1'
let is_hexadecimal = function '0' .. '9' | 'a' .. 'f' | 'A' .. 'F' -> true | _ -> false
let is_letter letter c = Char.lowercase_ascii c = letter

let[@inline] digits s is_digit =
  while comes s (fun c -> is_digit c || c = '_') do
    if peek s = '_' then skip s else keep s
  done

let decimals s = digits s is_decimal
let bad_digit s kind = fail ("character " ^ quoted (peek s) ^ " is not a " ^ kind ^ " digit")

let some_decimals s =
  require_width s "decimal digits";
  if is_decimal (demand s) then decimals s else bad_digit s "decimal"

let some_digits s base is_digit =
  require_width s "digits";
  if is_digit (demand s) then digits s is_digit else bad_digit s ("valid " ^ base)

let some_hexadecimals s = some_digits s "hexadecimal" is_hexadecimal
let some_octals s = some_digits s "octal" is_octal
let sign s = match demand s with '+' | '-' -> keep s | _ -> ()
let signed_decimals s = sign s; some_decimals s

let any_base s =
  if demand s <> '0' then some_decimals s
  else begin
    keep s;
    if accept s (is_letter 'x') then some_hexadecimals s
    else if accept s (( = ) 'o') then some_octals s
    else if accept s (( = ) 'b') then some_digits s "binary" is_binary
    else decimals s
  end

let integer s width ~letter =
  start s width;
  (match letter with
  | 'd' -> signed_decimals s
  | 'i' -> sign s; any_base s
  | 'u' -> Buffer.add_string s.token "0u"; some_decimals s
  | 'o' -> Buffer.add_string s.token "0o"; some_octals s
  | _ -> Buffer.add_string s.token "0x"; some_hexadecimals s);
  finish s

(* Floats. *)

(* Runs [scan] on at most [precision] characters. *)
let within s precision scan =
  let spare = s.width - min s.width precision in
  s.width <- s.width - spare;
  scan s;
  s.width <- s.width + spare

let fraction s precision =
  accept s (( = ) '.')
  && (within s precision (fun s -> if comes s is_decimal then decimals s); true)

let exponent s = accept s (is_letter 'e') && (signed_decimals s; true)

let decimal_float s precision =
  sign s;
  decimals s;
  ignore (fraction s precision);
  ignore (exponent s)

let not_hexadecimal () = fail "not a valid float in hexadecimal notation"
let not_lexeme () = fail "no dot or exponent part found in float token"
let require_more s refuse = if not (comes s (fun _ -> true)) then refuse ()

let hexadecimal_tail s precision =
  let is_missing c = not (is_letter 'p' c) in
  if accept s (( = ) '.') && comes s is_missing then within s precision some_hexadecimals;
  if accept s (is_letter 'p') then begin
    require_more s not_hexadecimal;
    signed_decimals s
  end

let hexadecimal_float s precision =
  let spell =
    String.iter (fun letter -> if not (accept s (is_letter letter)) then not_hexadecimal ())
  in
  require_more s not_hexadecimal;
  sign s;
  require_more s not_hexadecimal;
  match Char.lowercase_ascii (peek s) with
  | 'n' -> spell "nan"
  | 'i' -> spell "infinity"
  | _ ->
      spell "0x";
      if comes s (fun c -> c <> '.' && not (is_letter 'p' c)) then some_hexadecimals s;
      hexadecimal_tail s precision

(* A literal of OCaml, which needs a dot or an exponent. *)
let float_lexeme s precision =
  require_more s not_lexeme;
  sign s;
  if not (comes s is_decimal) then not_lexeme ();
  if accept s (( = ) '0') && accept s (is_letter 'x') then begin
    require_more s not_lexeme;
    some_hexadecimals s;
    if comes s (fun c -> c = '.' || is_letter 'p' c) then hexadecimal_tail s precision
    else not_lexeme ()
  end
  else begin
    decimals s;
    let has_fraction = fraction s precision in
    if not (exponent s || has_fraction) then not_lexeme ()
  end

let float s width ~precision ~letter =
  start s width;
  (match letter with
  | 'F' -> float_lexeme s precision
  | 'h' | 'H' -> hexadecimal_float s precision
  | _ -> decimal_float s precision);
  float_of_string (finish s)

(* Literals of characters and strings. *)

let inside s what =
  require_width s what;
  if at_end s then
    fail ("scanning of " ^ what ^ " failed: premature end of file occurred before end of token");
  peek s

let bad_escape c = fail ("illegal escape character " ^ quoted c)

(* The backslash has been skipped. *)
let escape s =
  let two_more is_digit =
    s.width <- s.width - 2;
    String.init 2 (fun _ ->
        advance s;
        if is_digit (peek s) then peek s else bad_escape (peek s))
  in
  match inside s "a Char" with
  | ('\\' | '\'' | '"') as c -> store s c
  | 'n' -> store s '\n'
  | 't' -> store s '\t'
  | 'b' -> store s '\b'
  | 'r' -> store s '\r'
  | 'x' -> store s (Char.chr (int_of_string ("0x" ^ two_more is_hexadecimal)))
  | '0' .. '9' as first ->
      let digits = String.make 1 first ^ two_more is_decimal in
      let code = int_of_string digits in
      if code > 255 then fail ("bad character decimal encoding \\" ^ digits);
      store s (Char.chr code)
  | c -> bad_escape c

let quoted_char s =
  start s max_int;
  expect_exactly s '\'';
  if inside s "a Char" = '\\' then (skip s; escape s) else keep s;
  ignore (inside s "a Char");
  expect_exactly s '\'';
  (finish s).[0]

let quoted_string s width =
  let next () = inside s "a String" in
  let skip_indentation () = while next () = ' ' do skip s done in
  start s (width - 1);
  expect_exactly s '"';
  while next () <> '"' do
    if peek s <> '\\' then keep s
    else begin
      skip s;
      match next () with
      | '\n' -> skip s; skip_indentation ()
      | '\r' -> skip s; if next () = '\n' then (skip s; skip_indentation ()) else store s '\r'
      | _ -> escape s
    end
  done;
  advance s;
  finish s
