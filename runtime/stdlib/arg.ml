(* Parsing the command line. *)

type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

type key = string
type doc = string
type usage_msg = string
type anon_fun = string -> unit

exception Help of string
exception Bad of string

(* Usage. *)

(* Ends the parse with a complaint, or with a request for help if there is none. *)
exception Stop of string option

let find key specs = List.find_map (fun (k, spec, _) -> if k = key then Some spec else None) specs

let with_help specs =
  let help key =
    if Option.is_some (find key specs) then []
    else [ (key, Unit (fun () -> raise (Stop None)), " Display this list of options") ]
  in
  specs @ help "-help" @ help "--help"

let choices separator ~around:(opener, closer) = function
  | [] -> "<none>"
  | names -> opener ^ String.concat separator names ^ closer

let usage_string specs message =
  let line (key, spec, doc) =
    let symbols =
      match spec with Symbol (names, _) -> choices "|" ~around:("{", "}") names | _ -> ""
    in
    if doc = "" then "" else "  " ^ key ^ " " ^ symbols ^ doc ^ "\n"
  in
  String.concat "" (message :: "\n" :: List.map line (with_help specs))

let usage specs message = prerr_string (usage_string specs message)

(* Where the description starts, after the name of the option's argument. *)
let description_start doc =
  let length = String.length doc in
  let rec past_spaces i = if i < length && doc.[i] = ' ' then past_spaces (i + 1) else i in
  match (String.index_opt doc '\t', String.index_opt doc ' ') with
  | Some separator, _ | None, Some separator -> past_spaces (separator + 1)
  | None, None -> length

let without_first_tab doc =
  match String.index_opt doc '\t' with
  | Some tab -> String.mapi (fun i c -> if i = tab then ' ' else c) doc
  | None -> doc

let align ?(limit = max_int) specs =
  let specs = with_help specs in
  let width (key, spec, doc) =
    String.length key + match spec with Symbol _ -> 0 | _ -> description_start doc
  in
  let column =
    min limit (List.fold_left (fun widest option -> max widest (width option)) 0 specs)
  in
  let spaces count = String.make (max 0 count) ' ' in
  let pad ((key, spec, doc) as option) =
    let start = description_start doc and doc = without_first_tab doc in
    match spec with
    | _ when doc = "" -> option
    | Symbol _ -> (key, spec, "\n" ^ spaces (max 0 (column - start) + 3) ^ doc)
    | _ ->
        let rest = String.sub doc start (String.length doc - start) in
        (key, spec, String.sub doc 0 start ^ spaces (column - width option) ^ rest)
  in
  List.map pad specs

(* Parsing. *)

type cursor = { position : int ref; words : string array ref; may_expand : bool }

let current = ref 0
let complain message = raise (Stop (Some message))

let remaining { position; words; _ } =
  Array.sub !words (!position + 1) (Array.length !words - !position - 1)

(* Acts on the option [word]. [attached] is what follows its "=". *)
let rec act cursor word attached spec =
  let { position; words; may_expand } = cursor in
  let wrong argument expected =
    complain ("wrong argument '" ^ argument ^ "'; option '" ^ word ^ "' expects " ^ expected)
  in
  let refuse_attached () = Option.iter (fun argument -> wrong argument "no argument") attached in
  let with_argument convert expected f =
    let argument =
      match attached with
      | Some argument -> argument
      | None when !position + 1 < Array.length !words -> !words.(!position + 1)
      | None -> complain ("option '" ^ word ^ "' needs an argument")
    in
    (match convert argument with Some value -> f value | None -> wrong argument expected);
    if attached = None then incr position
  in
  let same spec = act cursor word attached spec in
  match spec with
  | Unit f -> refuse_attached (); f ()
  | Set flag -> refuse_attached (); flag := true
  | Clear flag -> refuse_attached (); flag := false
  | Bool f -> with_argument bool_of_string_opt "a boolean" f
  | String f -> with_argument Option.some "a string" f
  | Int f -> with_argument int_of_string_opt "an integer" f
  | Float f -> with_argument float_of_string_opt "a float" f
  | Set_string cell -> same (String (( := ) cell))
  | Set_int cell -> same (Int (( := ) cell))
  | Set_float cell -> same (Float (( := ) cell))
  | Symbol (names, f) ->
      let expected = "one of: " ^ choices " " ~around:("", "") names in
      with_argument (fun argument -> List.find_opt (( = ) argument) names) expected f
  | Tuple specs -> refuse_attached (); List.iter same specs
  | Rest f -> refuse_attached (); Array.iter (fun word -> f word; incr position) (remaining cursor)
  | Rest_all f ->
      refuse_attached ();
      let rest = remaining cursor in
      position := !position + Array.length rest;
      f (Array.to_list rest)
  | Expand f ->
      if not may_expand then
        invalid_arg "Arg.Expand is is only allowed with Arg.parse_and_expand_argv_dynamic";
      let added = ref [||] in
      same (String (fun argument -> added := f argument));
      words := Array.concat [ Array.sub !words 0 (!position + 1); !added; remaining cursor ]

let parse_option cursor specs word =
  let unknown () =
    if word = "-help" || word = "--help" then raise (Stop None)
    else complain ("unknown option '" ^ word ^ "'")
  in
  match (find word specs, String.index_opt word '=') with
  | Some spec, _ -> act cursor word None spec
  | None, None -> unknown ()
  | None, Some equals -> (
      let attached = String.sub word (equals + 1) (String.length word - equals - 1) in
      match find (String.sub word 0 equals) specs with
      | Some spec -> act cursor word (Some attached) spec
      | None -> unknown ())

let parse_words cursor specs anonymous message =
  let { position; words; _ } = cursor in
  let program = if !position < Array.length !words then !words.(!position) else "(?)" in
  incr position;
  while !position < Array.length !words do
    let word = !words.(!position) in
    (try
       if String.starts_with ~prefix:"-" word then parse_option cursor !specs word
       else anonymous word
     with
    | Stop None -> raise (Help (usage_string !specs message))
    | Stop (Some complaint) | Bad complaint ->
        raise (Bad (program ^ ": " ^ complaint ^ ".\n" ^ usage_string !specs message)));
    incr position
  done

let parse_and_expand_argv_dynamic position words specs anonymous message =
  parse_words { position; words; may_expand = true } specs anonymous message

let parse_argv_dynamic ?(current = current) words specs anonymous message =
  parse_words { position = current; words = ref words; may_expand = false } specs anonymous message

let parse_argv ?current words specs anonymous message =
  parse_argv_dynamic ?current words (ref specs) anonymous message

let or_exit parse =
  try parse () with Bad text -> prerr_string text; exit 2 | Help text -> print_string text; exit 0

let parse_dynamic specs anonymous message =
  or_exit (fun () -> parse_argv_dynamic Sys.argv specs anonymous message)

let parse specs anonymous message = parse_dynamic (ref specs) anonymous message

let parse_expand specs anonymous message =
  or_exit (fun () ->
      parse_and_expand_argv_dynamic (ref !current) (ref Sys.argv) (ref specs) anonymous message)

(* Files of arguments. *)

let read_terminated terminator path =
  let text = In_channel.with_open_bin path In_channel.input_all in
  match List.rev (String.split_on_char terminator text) with
  | "" :: words | words -> Array.of_list (List.rev words)

let without_return word =
  if String.ends_with ~suffix:"\r" word then String.sub word 0 (String.length word - 1) else word

let write_terminated terminator path words =
  Out_channel.with_open_bin path (fun channel ->
      Array.iter (fun word -> output_string channel word; output_char channel terminator) words)

let read_arg path = Array.map without_return (read_terminated '\n' path)
let read_arg0 path = read_terminated '\000' path
let write_arg path words = write_terminated '\n' path words
let write_arg0 path words = write_terminated '\000' path words
