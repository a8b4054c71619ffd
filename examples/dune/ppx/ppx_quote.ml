(* [%quote e] is the pair of the text of e and its value. *)
open Ppxlib

let expand ~loc ~path:_ expression =
  let open Ast_builder.Default in
  pexp_tuple ~loc [ estring ~loc (Pprintast.string_of_expression expression); expression ]

let quote =
  Extension.declare "quote" Extension.Context.expression Ast_pattern.(single_expr_payload __) expand

let () = Driver.register_transformation "quote" ~extensions:[ quote ]
