(* Searching, replacing and splitting with the expressions of Internal_regexp. *)

type regexp = Internal_regexp.t
type split_result = Text of string | Delim of string

let between text start stop = String.sub text start (stop - start)
let string_before text stop = between text 0 stop
let string_after text start = between text start (String.length text)
let first_chars = string_before
let last_chars text count = string_after text (String.length text - count)

let quote text =
  let quoted = Buffer.create 16 in
  let add c =
    if String.contains "[]*.\\?+^$" c then Buffer.add_char quoted '\\';
    Buffer.add_char quoted c
  in
  String.iter add text;
  Buffer.contents quoted

let regexp text = Internal_regexp.compile ~fold_case:false text
let regexp_case_fold text = Internal_regexp.compile ~fold_case:true text
let regexp_string text = regexp (quote text)
let regexp_string_case_fold text = regexp_case_fold (quote text)

(* Matching *)

let main_groups : int array ref = ref [||]
let[@inline] last_groups () = Internal_domain.own Groups main_groups (fun () -> ref [||])

let search caller regexp text first last ~partial =
  if first < 0 || first > String.length text then invalid_arg caller;
  last_groups () := Internal_regexp.search regexp text first last partial;
  Array.length !(last_groups ()) > 0

let string_match regexp text at = search "Str.string_match" regexp text at at ~partial:false

let string_partial_match regexp text at =
  search "Str.string_partial_match" regexp text at at ~partial:true

let occurs regexp text start =
  search "Str.search_forward" regexp text start (String.length text) ~partial:false

let start_if found = if found then !(last_groups ()).(0) else raise Not_found
let search_forward regexp text start = start_if (occurs regexp text start)

let search_backward regexp text start =
  start_if (search "Str.search_backward" regexp text start 0 ~partial:false)

let has_group group = group >= 0 && group < Array.length !(last_groups ()) / 2

let group_edge caller group side =
  if not (has_group group) then invalid_arg caller;
  let position = !(last_groups ()).((2 * group) + side) in
  if position < 0 then raise Not_found else position

let group_beginning group = group_edge "Str.group_beginning" group 0
let group_end group = group_edge "Str.group_end" group 1
let match_beginning () = group_beginning 0
let match_end () = group_end 0

let matched_group group text =
  between text (group_edge "Str.matched_group" group 0) (group_edge "Str.matched_group" group 1)

let matched_string text = matched_group 0 text

(* Replacing *)

let replace_matched template text =
  let result = Buffer.create 16 in
  let add_escape = function
    | '\\' -> Buffer.add_char result '\\'
    | '0' .. '9' as digit ->
        let group = Char.code digit - Char.code '0' in
        if not (has_group group && !(last_groups ()).(2 * group) >= 0) then
          failwith "Str.replace: reference to unmatched group";
        Buffer.add_string result (matched_group group text)
    | c ->
        Buffer.add_char result '\\';
        Buffer.add_char result c
  in
  let step escaped c =
    if escaped then add_escape c else if c <> '\\' then Buffer.add_char result c;
    c = '\\' && not escaped
  in
  if String.fold_left step false template then failwith "Str.replace: illegal backslash sequence";
  Buffer.contents result

let substitute_first regexp replacement text =
  if occurs regexp text 0 then
    let start = match_beginning () and stop = match_end () in
    string_before text start ^ replacement text ^ string_after text stop
  else text

(* After an empty match the search goes on one character later. *)
let global_substitute regexp replacement text =
  let rec pieces copied from =
    if from <= String.length text && occurs regexp text from then
      let start = match_beginning () and stop = match_end () in
      let piece = replacement text in
      between text copied start :: piece :: pieces stop (if stop = start then stop + 1 else stop)
    else [ string_after text copied ]
  in
  String.concat "" (pieces 0 0)

let global_replace regexp template text = global_substitute regexp (replace_matched template) text
let replace_first regexp template text = substitute_first regexp (replace_matched template) text

(* Splitting *)

(* Finds a delimiter that ends after [start], unless only one more piece is allowed. *)
let next_delimiter regexp text start bound =
  bound <> 1
  && occurs regexp text start
  && (match_end () > start || (start < String.length text && occurs regexp text (start + 1)))

(* The pieces that start from [start] up to [limit]. *)
let rec pieces regexp text start limit bound =
  if start > limit then []
  else if next_delimiter regexp text start bound then
    let piece = between text start (match_beginning ()) in
    piece :: pieces regexp text (match_end ()) limit (bound - 1)
  else [ string_after text start ]

let bounded_split regexp text bound =
  let start = if string_match regexp text 0 then match_end () else 0 in
  pieces regexp text start (String.length text - 1) bound

let bounded_split_delim regexp text bound =
  if text = "" then [] else pieces regexp text 0 (String.length text) bound

let bounded_full_split regexp text bound =
  let rec from start bound =
    if start >= String.length text then []
    else if next_delimiter regexp text start bound then
      let before = between text start (match_beginning ()) and delimiter = matched_string text in
      let rest = Delim delimiter :: from (match_end ()) (bound - 1) in
      if before = "" then rest else Text before :: rest
    else [ Text (string_after text start) ]
  in
  from 0 bound

let split regexp text = bounded_split regexp text 0
let split_delim regexp text = bounded_split_delim regexp text 0
let full_split regexp text = bounded_full_split regexp text 0
