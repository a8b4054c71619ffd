(* What t/parsetree.t asks of OCaml's own parser.

     oracle parse FILE...        writes the tree of each file that parses, and prints both names
     oracle generate NAME FILE   writes a tree that no text gives *)

open Ast_helper

let parse index file =
  let tree = Printf.sprintf "%d.%s" index (Filename.basename file) in
  Location.input_name := file;
  match
    if Filename.check_suffix file ".mli" then
      Pparse.write_ast Signature tree (Pparse.parse_interface ~tool_name:"oracle" file)
    else Pparse.write_ast Structure tree (Pparse.parse_implementation ~tool_name:"oracle" file)
  with
  | () -> Printf.printf "%s\t%s\n" file tree
  | exception (Syntaxerr.Error _ | Lexer.Error _) -> ()

let place column =
  Lexing.{ pos_fname = "original.ml"; pos_lnum = 2; pos_bol = 1; pos_cnum = 1 + column }

let loc = Location.{ loc_start = place 9; loc_end = place 14; loc_ghost = false }
let named text = Location.mkloc (Longident.Lident text) loc
let one = Exp.constant ~loc (Const.int 1)
let rec repeat count wrap inner = if count = 0 then inner else repeat (count - 1) wrap (wrap inner)

let generate name =
  let cons tail = Exp.construct (named "::") (Some (Exp.tuple [ one; tail ])) in
  match name with
  | "long" ->
      let list = repeat 30_000 cons (Exp.construct (named "[]") None) in
      let choice = repeat 30_000 (fun left -> Pat.or_ left (Pat.any ())) (Pat.any ()) in
      Exp.fun_ Nolabel None choice (repeat 30_000 (Exp.sequence one) list)
  | "deep" -> repeat 26_000 (fun inner -> Exp.lazy_ inner) one
  | "cyclic" ->
      let rec again =
        Parsetree.
          { pexp_desc = Pexp_sequence (one, again); pexp_loc = loc; pexp_loc_stack = [];
            pexp_attributes = [] }
      in
      again
  | "single" -> Exp.tuple [ one ]
  | _ -> invalid_arg name

let () =
  ignore (Warnings.parse_options false "-a");
  default_loc := loc;
  match List.tl (Array.to_list Sys.argv) with
  | "parse" :: files -> List.iteri parse files
  | [ "generate"; name; file ] -> Pparse.write_ast Structure file [ Str.eval (generate name) ]
  | _ -> exit 2
