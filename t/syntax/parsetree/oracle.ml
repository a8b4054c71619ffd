(* What t/syntax/parsetree.t asks of OCaml's own parser.

     oracle parse FILE...        writes the tree of each file that parses, and prints both names
     oracle generate NAME FILE   writes a tree that no text gives
     oracle show FILE            prints a tree as text
     oracle compare TREE INPUT OUTPUT
                                 is a rewriter that changes nothing, and prints how its input
                                 differs from the tree *)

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

let quiet =
  let setting = Str.eval (Exp.constant (Const.string "-8")) in
  Attr.mk (Location.mkloc "ocaml.warning" loc) (PStr [ setting ])

let generate name =
  default_loc := loc;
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
  | "odd" ->
      (* One location for all, names that no text has, an unused ghost, and no case. *)
      let variable name = Pat.var (Location.mkloc name loc) and use name = Exp.ident (named name) in
      let call name argument = Exp.apply (use name) [ (Nolabel, argument) ] in
      let bind name body = Vb.mk (variable name) (Exp.fun_ Nolabel None (variable "if") body) in
      let ghost = Pat.var ~loc:{ loc with loc_ghost = true } (Location.mkloc "unused" loc) in
      let failure = Pat.construct (named "Match_failure") (Some ([], Pat.any ())) in
      let no_case = Exp.match_ ~attrs:[ quiet ] one [] in
      Exp.let_ Nonrecursive [ Vb.mk ghost one ]
        (Exp.let_ Recursive
           [ bind "a.b" (call "*/ \"\\" (use "if")); bind "*/ \"\\" (call "" (use "if"));
             bind "" (call "print_int" (use "if")) ]
           (Exp.try_ no_case [ Exp.case failure (call "a.b" one) ]))
  | _ -> invalid_arg name

let items_of file : Obj.t list =
  let channel = open_in_bin file in
  seek_in channel (String.length Config.ast_impl_magic_number);
  ignore (input_value channel : string);
  input_value channel

let has_size size any = Obj.is_block any && Obj.tag any = 0 && Obj.size any = size

let is_location any =
  has_size 3 any && has_size 4 (Obj.field any 0)
  && Obj.tag (Obj.field (Obj.field any 0) 0) = Obj.string_tag

let show (location : Location.t) =
  Printf.sprintf "%d %d %b" location.loc_start.pos_cnum location.loc_end.pos_cnum location.loc_ghost

(* Stacks of locations are left out. [around] is the last location that was met. *)
let rec compare_trees around theirs ours =
  let is_stack any = has_size 2 any && is_location (Obj.field any 0) in
  if is_location theirs && is_location ours then begin
    around := Obj.obj theirs;
    if theirs <> ours then Printf.printf "place %s %s\n" (show !around) (show (Obj.obj ours))
  end
  else if is_stack theirs && Obj.is_int ours then ()
  else if Obj.is_block theirs && Obj.tag theirs < Obj.no_scan_tag && Obj.tag theirs = Obj.tag ours
          && Obj.size theirs = Obj.size ours then
    for i = 0 to Obj.size theirs - 1 do
      compare_trees around (Obj.field theirs i) (Obj.field ours i)
    done
  else if theirs <> ours then Printf.printf "shape %s\n" (show !around)

let () =
  ignore (Warnings.parse_options false "-a");
  match List.tl (Array.to_list Sys.argv) with
  | "parse" :: files -> List.iteri parse files
  | [ "generate"; name; file ] -> Pparse.write_ast Structure file [ Str.eval (generate name) ]
  | [ "compare"; tree; input; output ] ->
      let without_context = List.tl (items_of input) in
      compare_trees (ref Location.none) (Obj.repr (items_of tree)) (Obj.repr without_context);
      Sys.rename input output
  | [ "show"; file ] -> Format.printf "%a@." Pprintast.structure (Pparse.read_ast Structure file)
  | _ -> exit 2
