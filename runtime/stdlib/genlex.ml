(* A scanner on a stream of characters. *)

type token =
  | Kwd of string
  | Ident of string
  | Int of int
  | Float of float
  | String of string
  | Char of char

let is_digit = function '0' .. '9' -> true | _ -> false
let is_letter = function 'A' .. 'Z' | 'a' .. 'z' | '_' | '\192' .. '\255' -> true | _ -> false
let is_in_word c = is_letter c || is_digit c || c = '\''
let is_operator c = String.contains "!%&$#+-/:<=>?@\\~^|*" c
let is_blank c = String.contains " \n\r\t\026\012" c
let is_next test input = match Stream.peek input with Some c -> test c | None -> false

(* Consumes the next character if it is the one given. *)
let skip wanted input = is_next (( = ) wanted) input && Stream.next input = wanted

(* Moves the next character to [text] if it passes the test. *)
let accept test input text =
  is_next test input
  &&
  (Buffer.add_char text (Stream.next input);
   true)

let rec accept_all test input text = if accept test input text then accept_all test input text

let number input text =
  accept_all is_digit input text;
  let has_point = accept (( = ) '.') input text in
  accept_all is_digit input text;
  let has_exponent = is_next (String.contains "eE") input && accept (fun _ -> true) input text in
  if has_exponent then begin
    ignore (accept (String.contains "+-") input text);
    accept_all is_digit input text
  end;
  let digits = Buffer.contents text in
  if has_point || has_exponent then Float (float_of_string digits) else Int (int_of_string digits)

let malformed () = raise (Stream.Error "")

let digit input =
  if is_next is_digit input then Char.code (Stream.next input) - 48 else malformed ()

let escape input =
  if is_next is_digit input then
    let hundreds = digit input in
    let tens = digit input in
    Char.chr ((100 * hundreds) + (10 * tens) + digit input)
  else
    match Stream.next input with
    | 'n' -> '\n'
    | 'r' -> '\r'
    | 't' -> '\t'
    | c -> c
    | exception Stream.Failure -> malformed ()

let character input = if skip '\\' input then escape input else Stream.next input

let rec string input text =
  if skip '"' input then String (Buffer.contents text)
  else begin
    Buffer.add_char text (character input);
    string input text
  end

let rec comment input depth =
  if depth > 0 then
    match Stream.next input with
    | '(' when skip '*' input -> comment input (depth + 1)
    | '*' when skip ')' input -> comment input (depth - 1)
    | _ -> comment input depth

let make_lexer keywords =
  let table = Hashtbl.create 16 in
  List.iter (fun keyword -> Hashtbl.replace table keyword ()) keywords;
  let word test input text =
    accept_all test input text;
    let name = Buffer.contents text in
    if Hashtbl.mem table name then Kwd name else Ident name
  in
  let punctuation c =
    let name = String.make 1 c in
    if Hashtbl.mem table name then Kwd name else raise (Stream.Error ("Illegal character " ^ name))
  in
  let token input first =
    let text = Buffer.create 16 in
    if first <> '"' then Buffer.add_char text first;
    match first with
    | '"' -> string input text
    | '\'' ->
        let c = try character input with Stream.Failure -> malformed () in
        if skip '\'' input then Char c else malformed ()
    | _ when is_digit first || (first = '-' && is_next is_digit input) -> number input text
    | _ when is_letter first -> word is_in_word input text
    | _ when is_operator first -> word is_operator input text
    | _ -> punctuation first
  in
  let rec next input =
    match Stream.next input with
    | exception Stream.Failure -> None
    | '(' when skip '*' input ->
        comment input 1;
        next input
    | first -> if is_blank first then next input else Some (token input first)
  in
  fun input -> Stream.from (fun _ -> next input)
