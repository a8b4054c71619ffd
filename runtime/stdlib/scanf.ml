(* Runs the directives of a format, laid out as runtime/primitives/text/format.h says. *)

module Scanner = Internal_scanner

module Scanning = struct
  type in_channel = Scanner.t
  type scanbuf = in_channel
  type file_name = string

  let over_channel name channel ~at_end =
    let read buffer =
      let count = input channel buffer 0 (Bytes.length buffer) in
      if count = 0 then at_end channel;
      count
    in
    Scanner.of_reader ~name ~size:1024 ~read ~close:(fun () -> close_in channel)

  let from_channel channel = over_channel "unnamed Stdlib input channel" channel ~at_end:ignore
  let stdin = over_channel "-" stdin ~at_end:ignore
  let stdib = stdin

  let open_in path =
    if path = "-" then stdin else over_channel path (open_in path) ~at_end:close_in

  let open_in_bin = open_in
  let from_file = open_in
  let from_file_bin = open_in
  let from_string = Scanner.of_string

  let from_function next =
    let read buffer = try Bytes.set buffer 0 (next ()); 1 with End_of_file -> 0 in
    Scanner.of_reader ~name:"unnamed function" ~size:1 ~read ~close:ignore

  let close_in = Scanner.close
  let end_of_input = Scanner.is_over
  let beginning_of_input = Scanner.at_start
  let name_of_input = Scanner.name
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

type ('a, 'b, 'c, 'd) scanner_opt =
  ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c

exception Scan_failure of string

(* The layout of a format. *)

type untyped
type value

external size : untyped -> int = "%block_size"
external item : untyped -> int -> 'item = "%value_array_get"
external is_directive : value -> bool = "%is_int"
external cast : 'a -> 'b = "%identity"
external parse : string -> untyped * string = "%format_of_string"

let first_item = 2
let has_width = 1 lsl 8
let has_precision = 1 lsl 9
let has_operand = 1 lsl 10
let stars = 3 lsl 11
let left = 1 lsl 13
let skipped = 1 lsl 18
let int32 = 1 lsl 19
let int64 = 1 lsl 20
let nativeint = 1 lsl 21
let pretty = 1 lsl 22
let has flag code = code land flag <> 0
let letter code = Char.unsafe_chr (code land 0xff)
let source format : string = item format 0

(* Where the parts of the directive at [i] are, and what follows it. *)
let precision_at code i = if has has_width code then i + 2 else i + 1
let operand_at code i = precision_at code i + if has has_precision code then 1 else 0
let after code i = operand_at code i + if has has_operand code then 1 else 0

(* As in OCaml, a format that is read at run time has no type if it holds %0c. *)
let rec peeks format i =
  i < size format
  &&
  if not (is_directive (item format i)) then peeks format (i + 1)
  else
    let code = item format i in
    (letter code = 'c' && has has_width code && not (has skipped code))
    || peeks format (after code i)

let parse_as text ~signature ~shown =
  match parse text with
  | format, found when found = signature && not (peeks format first_item) -> format
  | _ ->
      let quote text = "\"" ^ String.escaped text ^ "\"" in
      let both = quote text ^ " and " ^ quote shown in
      raise (Scan_failure ("bad input: format type mismatch between " ^ both))
  | exception Failure message -> raise (Scan_failure message)

(* Readers of %r come before the function that receives the values. Those inside %( count too. *)
let rec count_readers format i =
  if i >= size format then 0
  else if not (is_directive (item format i)) then count_readers format (i + 1)
  else
    let code = item format i in
    let here =
      match letter code with
      | 'r' -> 1
      | '(' -> count_readers (fst (parse (item format (operand_at code i)))) first_item
      | _ -> 0
    in
    here + count_readers format (after code i)

(* Scanning. *)

type run = { scanner : Scanner.t; mutable readers : value list; mutable values : value list }

let expect_from scanner text start =
  for i = start to String.length text - 1 do
    Scanner.expect scanner (String.unsafe_get text i)
  done

let refuse conversion = invalid_arg ("scanf: bad conversion \"%" ^ String.make 1 conversion ^ "\"")

let scan_integer scanner code width : value =
  let token = Scanner.integer scanner width ~letter:(letter code) in
  if has int32 code then cast (Int32.of_string token)
  else if has int64 code then cast (Int64.of_string token)
  else if has nativeint code then cast (Nativeint.of_string token)
  else cast (int_of_string token)

(* The text of the directive at [i] if it starts with @, for then it ends the string before it. *)
let indication format i : string =
  let code = if i < size format && is_directive (item format i) then item format i else 0 in
  if has pretty code && has has_operand code then item format (operand_at code i) else ""

(* Runs the format from item [i] on. Of a directive with @ that is first, [matched] characters have
   been matched already. *)
let rec scan run format i ~matched =
  if i < size format then
    if is_directive (item format i) then scan_directive run format i (item format i) ~matched
    else begin
      expect_from run.scanner (item format i) 0;
      scan run format (i + 1) ~matched:0
    end

and scan_directive run format i code ~matched =
  let scanner = run.scanner and next = after code i in
  let width = if has has_width code then item format (i + 1) else max_int in
  let operand () : string = item format (operand_at code i) in
  let record value = if not (has skipped code) then run.values <- cast value :: run.values in
  let matched =
    match letter code with
    | _ when has pretty code ->
        if has has_operand code then expect_from scanner (operand ()) matched;
        0
    | _ when has stars code -> refuse '*'
    | _ when has left code && has has_width code -> refuse '-'
    | ('s' | '[') as letter ->
        let indication = indication format next in
        let stopper = if indication = "" then None else Some indication.[1] in
        record
          (if letter = 's' then Scanner.word scanner width ~stopper
           else Scanner.set scanner width ~members:(operand ()) ~stopper);
        2
    | '!' -> if Scanner.is_over scanner then 0 else raise (Scan_failure "end of input not found")
    | ('{' | '(') as letter ->
        let signature = operand () in
        let inner = parse_as (Scanner.quoted_string scanner width) ~signature ~shown:signature in
        record inner;
        if letter = '(' then scan run inner first_item ~matched:0;
        0
    | _ ->
        let precision =
          if has has_precision code then item format (precision_at code i) else max_int
        in
        record (scan_value run code width precision);
        0
  in
  scan run format next ~matched

and scan_value run code width precision : value =
  let scanner = run.scanner in
  match (letter code, run.readers) with
  | ('d' | 'i' | 'u' | 'x' | 'X' | 'o'), _ -> scan_integer scanner code width
  | 'c', _ -> cast (if width = 0 then Scanner.peek_char scanner else Scanner.char scanner)
  | 'C', _ -> cast (Scanner.quoted_char scanner)
  | 'S', _ -> cast (Scanner.quoted_string scanner width)
  | ('b' | 'B'), _ -> cast (Scanner.bool scanner)
  | 'l', _ -> cast (Scanner.line_count scanner)
  | 'n', _ -> cast (Scanner.char_count scanner)
  | ('L' | 'N'), _ -> cast (Scanner.token_count scanner)
  | 'r', reader :: others ->
      run.readers <- others;
      cast reader scanner
  | (('a' | 't' | 'r') as letter), _ -> refuse letter
  | letter, _ -> cast (Scanner.float scanner width ~precision ~letter)

let rec apply (receiver : value) = function
  | [] -> receiver
  | last :: earlier -> cast (apply receiver earlier) (last : value)

let scan_with scanner (format : (_, _, _, 'c, _, _) format6) ~failed ~succeeded : 'c =
  let format : untyped = cast format in
  let start readers receiver =
    let run = { scanner; readers; values = [] } in
    match scan run format first_item ~matched:0 with
    | () -> succeeded (apply receiver run.values)
    | exception Scanner.Mismatch message -> failed scanner (Scan_failure message)
    | exception ((Scan_failure _ | Failure _ | End_of_file) as exn) -> failed scanner exn
    | exception Invalid_argument message ->
        invalid_arg (message ^ " in format \"" ^ String.escaped (source format) ^ "\"")
  in
  let rec take_readers count readers : value =
    if count = 0 then cast (fun receiver -> start (List.rev readers) receiver)
    else cast (fun reader -> take_readers (count - 1) (reader :: readers))
  in
  cast (take_readers (count_readers format first_item) [])

let report scanner = function
  | Scan_failure message | Failure message ->
      let position = string_of_int (Scanner.char_count scanner) in
      raise (Scan_failure ("scanf: bad input at char number " ^ position ^ ": " ^ message))
  | exn -> raise exn

let kscanf scanner failed format = scan_with scanner format ~failed ~succeeded:cast
let bscanf scanner format = kscanf scanner report format
let ksscanf text failed format = kscanf (Scanner.of_string text) failed format
let sscanf text format = bscanf (Scanner.of_string text) format
let scanf format = bscanf Scanning.stdin format

let bscanf_opt scanner format =
  scan_with scanner format ~failed:(fun _ _ -> None) ~succeeded:(fun result -> Some result)

let sscanf_opt text format = bscanf_opt (Scanner.of_string text) format
let scanf_opt format = bscanf_opt Scanning.stdin format

(* A channel keeps its scanner, which holds what was read ahead. *)
let main_scanners = ref []
let[@inline] scanners () = Internal_domain.own Scanners main_scanners (fun () -> ref [])

let scanner_of channel =
  try List.assq channel !(scanners ())
  with Not_found ->
    let scanner = Scanning.from_channel channel in
    scanners () := (channel, scanner) :: !(scanners ());
    scanner

let kfscanf channel failed format = kscanf (scanner_of channel) failed format
let fscanf channel format = bscanf (scanner_of channel) format

let format_from_string text model =
  let shown = string_of_format model in
  cast (parse_as text ~signature:(snd (parse shown)) ~shown)

let bscanf_format scanner model receiver =
  match Scanner.quoted_string scanner max_int with
  | text -> receiver (format_from_string text model)
  | exception Scanner.Mismatch message -> raise (Scan_failure message)

let sscanf_format text model receiver = bscanf_format (Scanner.of_string text) model receiver
let unescaped text = sscanf ("\"" ^ text ^ "\"") "%S%!" Fun.id
