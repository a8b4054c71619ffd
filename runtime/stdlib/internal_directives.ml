(* Converts between formats, whose layout is in runtime/primitives/text/format.h, and OCaml's trees
   of directives. A format has no types at run time, so both directions cast. *)

open CamlinternalFormatBasics

external cast : 'a -> 'b = "%identity"
external parse : string -> Obj.t array * string = "%format_of_string"

(* The flags of a directive. *)
let has_width = 1 lsl 8
let has_precision = 1 lsl 9
let has_operand = 1 lsl 10
let star_width = 1 lsl 11
let star_precision = 1 lsl 12
let left = 1 lsl 13
let zeros = 1 lsl 14
let plus = 1 lsl 15
let space = 1 lsl 16
let alternate = 1 lsl 17
let skip = 1 lsl 18
let int32 = 1 lsl 19
let int64 = 1 lsl 20
let nativeint = 1 lsl 21
let pretty = 1 lsl 22

(* The texts of the constructors of [int_conv], of the halves of [float_conv] and of [counter]. *)
let int_texts =
  [| "d"; "+d"; " d"; "i"; "+i"; " i"; "x"; "#x"; "X"; "#X"; "o"; "#o"; "u"; "#d"; "#i"; "#u" |]

let sign_texts = [| ""; "+"; " " |]
let float_texts = [| "f"; "e"; "E"; "g"; "G"; "F"; "h"; "H"; "#F" |]
let counter_texts = [| "l"; "n"; "N" |]

(* From a tree. Each directive is written as text and parsed alone, so that it cannot run into the
   next. The parts are formats, which are joined at the end. *)

let parsed text = fst (parse text)
let literal text = [| Obj.repr ""; Obj.repr 0; Obj.repr (text : string) |]

let padding_text : type a b. (a, b) padding -> string =
  let side = function Left -> "-" | Right -> "" | Zeros -> "0" in
  function
  | No_padding -> ""
  | Lit_padding (kind, width) -> side kind ^ string_of_int width
  | Arg_padding kind -> side kind ^ "*"

let precision_text : type a b. (a, b) precision -> string = function
  | No_precision -> ""
  | Lit_precision digits -> "." ^ string_of_int digits
  | Arg_precision -> ".*"

let width_text = function None -> "" | Some width -> string_of_int width

(* [conversion] is flags and then a letter, and [modifiers] go between the two. *)
let number_text conversion modifiers =
  let last = String.length conversion - 1 in
  String.sub conversion 0 last ^ modifiers ^ String.sub conversion last 1

let number conversion padding precision size =
  parsed ("%" ^ number_text conversion (padding_text padding ^ precision_text precision ^ size))

let rec signature_text : type a b c d e f g h i j k l.
    (a, b, c, d, e, f, g, h, i, j, k, l) fmtty_rel -> string = function
  | Char_ty rest -> "%c" ^ signature_text rest
  | String_ty rest -> "%s" ^ signature_text rest
  | Int_ty rest -> "%i" ^ signature_text rest
  | Int32_ty rest -> "%li" ^ signature_text rest
  | Nativeint_ty rest -> "%ni" ^ signature_text rest
  | Int64_ty rest -> "%Li" ^ signature_text rest
  | Float_ty rest -> "%f" ^ signature_text rest
  | Bool_ty rest -> "%B" ^ signature_text rest
  | Format_arg_ty (inner, rest) -> "%{" ^ signature_text inner ^ "%}" ^ signature_text rest
  | Format_subst_ty (inner, _, rest) -> "%(" ^ signature_text inner ^ "%)" ^ signature_text rest
  | Alpha_ty rest -> "%a" ^ signature_text rest
  | Theta_ty rest -> "%t" ^ signature_text rest
  | Any_ty rest -> "%i" ^ signature_text rest
  | Reader_ty rest -> "%r" ^ signature_text rest
  | Ignored_reader_ty rest -> "%_r" ^ signature_text rest
  | End_of_fmtty -> ""

let nested start opener signature closer =
  parsed (start ^ opener ^ signature_text signature ^ closer)

(* The set is the last item. *)
let character_set start (set : char_set) =
  let format = parsed (start ^ "[a]") in
  format.(Array.length format - 1) <- Obj.repr set;
  format

let skipped : type a b c d e f. (a, b, c, d, e, f) ignored -> Obj.t array =
  let plain width letter = parsed ("%_" ^ width_text width ^ letter) in
  let integer conversion width size =
    parsed ("%_" ^ number_text int_texts.(cast conversion) (width_text width ^ size))
  in
  function
  | Ignored_char -> plain None "c"
  | Ignored_caml_char -> plain None "C"
  | Ignored_string width -> plain width "s"
  | Ignored_caml_string width -> plain width "S"
  | Ignored_int (conversion, width) -> integer conversion width ""
  | Ignored_int32 (conversion, width) -> integer conversion width "l"
  | Ignored_nativeint (conversion, width) -> integer conversion width "n"
  | Ignored_int64 (conversion, width) -> integer conversion width "L"
  | Ignored_float (width, None) -> plain width "f"
  | Ignored_float (width, Some digits) -> plain width ("." ^ string_of_int digits ^ "f")
  | Ignored_bool width -> plain width "B"
  | Ignored_format_arg (width, inner) -> nested ("%_" ^ width_text width) "{" inner "%}"
  | Ignored_format_subst (width, inner) -> nested ("%_" ^ width_text width) "(" inner "%)"
  | Ignored_reader -> plain None "r"
  | Ignored_scan_char_set (width, set) -> character_set ("%_" ^ width_text width) set
  | Ignored_scan_get_counter counter -> plain None counter_texts.(cast counter)
  | Ignored_scan_next_char -> plain (Some 0) "c"

let formatting_text = function
  | Close_box -> "@]"
  | Close_tag -> "@}"
  | Break (text, _, _) | Magic_size (text, _) -> text
  | FFlush -> "@?"
  | Force_newline -> "@\n"
  | Flush_newline -> "@."
  | Escaped_at -> "@@"
  | Escaped_percent -> "@%%"
  | Scan_indic letter -> "@" ^ String.make 1 letter

let rec count_arguments : type a b c. (a, b, c) custom_arity -> int = function
  | Custom_zero -> 0
  | Custom_succ fewer -> 1 + count_arguments fewer

let computed arity (print : unit -> 'printer) =
  let text arguments = Array.fold_left (fun f (item : Obj.t) -> cast f item) (print ()) arguments in
  let count = Obj.repr (count_arguments arity) and code = Char.code '?' + has_width + has_operand in
  [| Obj.repr ""; count; Obj.repr code; count; Obj.repr (text, arity, print) |]

let rec parts : type a b c d e f. (a, b, c, d, e, f) fmt -> Obj.t array list = function
  | Char rest -> parsed "%c" :: parts rest
  | Caml_char rest -> parsed "%C" :: parts rest
  | String (pad, rest) -> parsed ("%" ^ padding_text pad ^ "s") :: parts rest
  | Caml_string (pad, rest) -> parsed ("%" ^ padding_text pad ^ "S") :: parts rest
  | Int (kind, pad, digits, rest) -> number int_texts.(cast kind) pad digits "" :: parts rest
  | Int32 (kind, pad, digits, rest) -> number int_texts.(cast kind) pad digits "l" :: parts rest
  | Nativeint (kind, pad, digits, rest) -> number int_texts.(cast kind) pad digits "n" :: parts rest
  | Int64 (kind, pad, digits, rest) -> number int_texts.(cast kind) pad digits "L" :: parts rest
  | Float ((sign, kind), pad, digits, rest) ->
      number (sign_texts.(cast sign) ^ float_texts.(cast kind)) pad digits "" :: parts rest
  | Bool (pad, rest) -> parsed ("%" ^ padding_text pad ^ "B") :: parts rest
  | Flush rest -> parsed "%!" :: parts rest
  | String_literal (text, rest) -> literal text :: parts rest
  | Char_literal (letter, rest) -> literal (String.make 1 letter) :: parts rest
  | Format_arg (width, inner, rest) -> nested ("%" ^ width_text width) "{" inner "%}" :: parts rest
  | Format_subst (width, inner, rest) ->
      nested ("%" ^ width_text width) "(" inner "%)" :: parts rest
  | Alpha rest -> parsed "%a" :: parts rest
  | Theta rest -> parsed "%t" :: parts rest
  | Formatting_lit (directive, rest) -> parsed (formatting_text directive) :: parts rest
  | Formatting_gen (Open_tag name, rest) -> parsed ("@{" ^ string_of_format name) :: parts rest
  | Formatting_gen (Open_box name, rest) -> parsed ("@[" ^ string_of_format name) :: parts rest
  | Reader rest -> parsed "%r" :: parts rest
  | Scan_char_set (width, set, rest) -> character_set ("%" ^ width_text width) set :: parts rest
  | Scan_get_counter (counter, rest) -> parsed ("%" ^ counter_texts.(cast counter)) :: parts rest
  | Scan_next_char rest -> parsed "%0c" :: parts rest
  | Ignored_param (conversion, rest) -> skipped conversion :: parts rest
  | Custom (arity, print, rest) -> computed arity print :: parts rest
  | End_of_format -> []

let to_format directives (text : string) =
  let parts = parts directives in
  let arity = List.fold_left (fun sum part -> sum + cast part.(1)) 0 parts in
  let items part = Array.sub part 2 (Array.length part - 2) in
  cast (Array.concat ([| Obj.repr text; Obj.repr arity |] :: List.map items parts))

(* To a tree. *)

type directive = { code : int; width : int; precision : int; operand : Obj.t }

let has flag directive = directive.code land flag <> 0
let letter_of directive = Char.chr (directive.code land 255)

(* The constructor that has this text. *)
let constructor texts text =
  let rec from i = if texts.(i) = text then cast i else from (i + 1) in
  from 0

let sign_of d = if has plus d then "+" else if has space d then " " else ""

(* OCaml has no constructor for a flag that means nothing with its letter. *)
let conversion_of texts flags d =
  let letter = String.make 1 (letter_of d) in
  let flags = if has alternate d then "#" :: flags else flags in
  let flagged = List.map (fun flag -> flag ^ letter) flags in
  constructor texts (List.find (fun text -> Array.mem text texts) (flagged @ [ letter ]))

let int_conversion d : int_conv = conversion_of int_texts [ sign_of d ] d

let float_conversion d : float_conv =
  (constructor sign_texts (sign_of d), conversion_of float_texts [] d)

let counter_of d =
  match letter_of d with 'l' -> Line_counter | 'n' -> Char_counter | _ -> Token_counter

let width_of d = if has has_width d then Some d.width else None

let padding_of d =
  let side = if has left d then Left else if has zeros d then Zeros else Right in
  if has star_width d then cast (Arg_padding side)
  else if has has_width d then cast (Lit_padding (side, d.width))
  else cast No_padding

let precision_of d =
  if has star_precision d then cast Arg_precision
  else if has has_precision d then cast (Lit_precision d.precision)
  else cast No_precision

(* Reads up to the end of the text, or of a nested signature. *)
let rec signature_from text at : Obj.t =
  let next length = at := !at + length in
  let then_rest length make = next length; Obj.repr (make (cast (signature_from text at))) in
  let with_inner make =
    next 2;
    let inner = signature_from text at in
    then_rest 0 (make (cast inner))
  in
  match if !at < String.length text then text.[!at + 1] else '}' with
  | 'c' -> then_rest 2 (fun rest -> Char_ty rest)
  | 's' -> then_rest 2 (fun rest -> String_ty rest)
  | 'i' -> then_rest 2 (fun rest -> Int_ty rest)
  | 'l' -> then_rest 3 (fun rest -> Int32_ty rest)
  | 'n' -> then_rest 3 (fun rest -> Nativeint_ty rest)
  | 'L' -> then_rest 3 (fun rest -> Int64_ty rest)
  | 'f' -> then_rest 2 (fun rest -> Float_ty rest)
  | 'B' -> then_rest 2 (fun rest -> Bool_ty rest)
  | 'a' -> then_rest 2 (fun rest -> Alpha_ty rest)
  | 't' -> then_rest 2 (fun rest -> Theta_ty rest)
  | 'r' -> then_rest 2 (fun rest -> Reader_ty rest)
  | '_' -> then_rest 3 (fun rest -> Ignored_reader_ty rest)
  | '{' -> with_inner (fun inner rest -> Format_arg_ty (inner, rest))
  | '(' -> with_inner (fun inner rest -> Format_subst_ty (inner, cast inner, rest))
  | _ -> next 2; Obj.repr End_of_fmtty

let signature_of d = cast (signature_from (cast d.operand) (ref 0))

let ignored_of d =
  match letter_of d with
  | 'c' -> cast (if has has_width d then Ignored_scan_next_char else Ignored_char)
  | 'C' -> cast Ignored_caml_char
  | 's' -> cast (Ignored_string (width_of d))
  | 'S' -> cast (Ignored_caml_string (width_of d))
  | 'b' | 'B' -> cast (Ignored_bool (width_of d))
  | '{' -> cast (Ignored_format_arg (width_of d, signature_of d))
  | '(' -> cast (Ignored_format_subst (width_of d, signature_of d))
  | 'r' -> cast Ignored_reader
  | '[' -> cast (Ignored_scan_char_set (width_of d, cast d.operand))
  | 'l' | 'n' | 'N' | 'L' -> cast (Ignored_scan_get_counter (counter_of d))
  | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' ->
      let kind = int_conversion d and width = width_of d in
      if has int32 d then cast (Ignored_int32 (kind, width))
      else if has int64 d then cast (Ignored_int64 (kind, width))
      else if has nativeint d then cast (Ignored_nativeint (kind, width))
      else cast (Ignored_int (kind, width))
  | _ -> cast (Ignored_float (width_of d, if has has_precision d then Some d.precision else None))

let formatting_of d =
  let text : string = cast d.operand in
  match letter_of d with
  | ']' -> Close_box
  | '}' -> Close_tag
  | ';' -> Break (text, d.width, d.precision)
  | '?' -> FFlush
  | '\n' -> Force_newline
  | '.' -> Flush_newline
  | '<' -> Magic_size (text, d.width)
  | '@' -> Escaped_at
  | '%' -> Escaped_percent
  | _ -> Scan_indic text.[1]

let with_conversion d (rest : Obj.t) : Obj.t =
  match letter_of d with
  | _ when has pretty d -> cast (Formatting_lit (formatting_of d, cast rest))
  | _ when has skip d -> cast (Ignored_param (ignored_of d, cast rest))
  | 'c' -> if has has_width d then cast (Scan_next_char (cast rest)) else cast (Char (cast rest))
  | 'C' -> cast (Caml_char (cast rest))
  | 's' -> cast (String (padding_of d, cast rest))
  | 'S' -> cast (Caml_string (padding_of d, cast rest))
  | 'b' | 'B' -> cast (Bool (padding_of d, cast rest))
  | '!' -> cast (Flush (cast rest))
  | '{' -> cast (Format_arg (width_of d, signature_of d, cast rest))
  | '(' -> cast (Format_subst (width_of d, signature_of d, cast rest))
  | 'a' -> cast (Alpha (cast rest))
  | 't' -> cast (Theta (cast rest))
  | 'r' -> cast (Reader (cast rest))
  | '[' -> cast (Scan_char_set (width_of d, cast d.operand, cast rest))
  | 'l' | 'n' | 'N' | 'L' -> cast (Scan_get_counter (counter_of d, cast rest))
  | '?' -> let _, arity, print = cast d.operand in cast (Custom (arity, print, cast rest))
  | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' ->
      let kind = int_conversion d in
      if has int32 d then cast (Int32 (kind, padding_of d, precision_of d, cast rest))
      else if has int64 d then cast (Int64 (kind, padding_of d, precision_of d, cast rest))
      else if has nativeint d then cast (Nativeint (kind, padding_of d, precision_of d, cast rest))
      else cast (Int (kind, padding_of d, precision_of d, cast rest))
  | _ -> cast (Float (float_conversion d, padding_of d, precision_of d, cast rest))

let read_directive code take =
  let optional flag = if code land flag <> 0 then take () else Obj.repr 0 in
  let width = cast (optional has_width) in
  let precision = cast (optional has_precision) in
  { code; width; precision; operand = optional has_operand }

(* The name of a box or a tag keeps no text of its own, so that is written anew. *)
let name_text name =
  let text_of part =
    if cast part.(0) <> "" then cast part.(0)
    else String.concat "%%" (String.split_on_char '%' (cast part.(2)))
  in
  String.concat "" (List.map text_of (parts name))

(* Reads up to the end of the format, or of the name of a box or a tag. *)
let rec directives_from (format : Obj.t array) at : Obj.t =
  let take () = incr at; format.(!at - 1) in
  let item = if !at < Array.length format then take () else Obj.repr (pretty + Char.code '>') in
  if Obj.is_block item then
    let text : string = cast item and rest = cast (directives_from format at) in
    if String.length text = 1 then cast (Char_literal (text.[0], rest))
    else cast (String_literal (text, rest))
  else
    let d = read_directive (cast item) take in
    match letter_of d with
    | '>' -> cast End_of_format
    | ('[' | '{') as letter when has pretty d ->
        let name = if has has_width d then cast (directives_from format at) else End_of_format in
        let name = to_format name (name_text name) in
        let opening = if letter = '[' then Open_box name else Open_tag name in
        cast (Formatting_gen (opening, cast (directives_from format at)))
    | _ -> with_conversion d (directives_from format at)

let of_format format = (cast (directives_from (cast format) (ref 2)), string_of_format format)
let append first second = fst (of_format (to_format first "" ^^ to_format second ""))
