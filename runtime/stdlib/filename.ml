(* File names, in the syntax of Unix. *)

let current_dir_name = "."
let parent_dir_name = ".."
let dir_sep = "/"
let null = "/dev/null"

let concat folder name =
  if folder = "" || String.ends_with ~suffix:"/" folder then folder ^ name else folder ^ "/" ^ name

let is_relative path = not (String.starts_with ~prefix:"/" path)

let is_implicit path =
  is_relative path
  && not (String.starts_with ~prefix:"./" path || String.starts_with ~prefix:"../" path)

(* Moves [stop] back over slashes, or over everything else. *)
let rec back_over ~slashes path stop =
  if stop > 0 && path.[stop - 1] = '/' = slashes then back_over ~slashes path (stop - 1) else stop

let last_component path =
  let stop = back_over ~slashes:true path (String.length path) in
  (back_over ~slashes:false path stop, stop)

let basename path =
  match last_component path with
  | _, 0 -> if path = "" then "." else "/"
  | start, stop -> String.sub path start (stop - start)

let dirname path =
  match back_over ~slashes:true path (fst (last_component path)) with
  | 0 -> if is_relative path then "." else "/"
  | stop -> String.sub path 0 stop

(* Suffixes. *)

let check_suffix path suffix = String.ends_with ~suffix path

let chop_suffix path suffix =
  let kept = String.length path - String.length suffix in
  if kept < 0 then invalid_arg "Filename.chop_suffix" else String.sub path 0 kept

let chop_suffix path suffix =
  if check_suffix path suffix then chop_suffix path suffix else invalid_arg "Filename.chop_suffix"
[@@since "5.3"]

let chop_suffix_opt ~suffix path =
  if check_suffix path suffix then Some (chop_suffix path suffix) else None

let extension path =
  let length = String.length path in
  let rec past_dots i = if i < length && path.[i] = '.' then past_dots (i + 1) else i in
  match String.rindex_opt path '.' with
  | Some dot when dot > past_dots (back_over ~slashes:false path length) ->
      String.sub path dot (length - dot)
  | _ -> ""

let remove_extension path = chop_suffix path (extension path)

let chop_extension path =
  if extension path = "" then invalid_arg "Filename.chop_extension" else remove_extension path

(* Temporary files. *)

external entropy : unit -> int = "%system_entropy"

let temp_dir_name = match Sys.getenv_opt "TMPDIR" with Some folder -> folder | None -> "/tmp"
let chosen_temp_dir = ref temp_dir_name
let get_temp_dir_name () = !chosen_temp_dir
let set_temp_dir_name folder = chosen_temp_dir := folder

(* [create] fails on a name that is taken, and then another is tried. *)
let create_unique create folder prefix suffix =
  let rec attempt remaining =
    let path = concat folder (Printf.sprintf "%s%06x%s" prefix (entropy () land 0xffffff) suffix) in
    try (path, create path) with Sys_error _ when remaining > 0 -> attempt (remaining - 1)
  in
  attempt 1000

let open_temp_file ?(mode = [ Open_text ]) ?(perms = 0o600) ?(temp_dir = !chosen_temp_dir) prefix
    suffix =
  let create = open_out_gen (Open_wronly :: Open_creat :: Open_excl :: mode) perms in
  create_unique create temp_dir prefix suffix

let temp_file ?temp_dir prefix suffix =
  let path, channel = open_temp_file ?temp_dir prefix suffix in
  close_out channel;
  path

let temp_dir ?(temp_dir = !chosen_temp_dir) ?(perms = 0o700) prefix suffix =
  fst (create_unique (fun path -> Sys.mkdir path perms) temp_dir prefix suffix)

(* Quoting for the shell. *)

let quote word = "'" ^ String.concat "'\\''" (String.split_on_char '\'' word) ^ "'"

let quote_command program ?stdin ?stdout ?stderr arguments =
  let redirect operator = function Some path -> operator ^ quote path | None -> "" in
  String.concat " " (List.map quote (program :: arguments))
  ^ redirect " <" stdin ^ redirect " >" stdout
  ^ if stderr <> None && stderr = stdout then " 2>&1" else redirect " 2>" stderr
