open Format

type json = [ `Null | `Bool of bool | `Int of int | `Float of float | `String of string
            | `List of json list | `Assoc of (string * json) list ]

let comma ppf () = fprintf ppf ",@ "

let rec pp ppf : json -> unit = function
  | `Null -> pp_print_string ppf "null"
  | `Bool b -> pp_print_bool ppf b
  | `Int n -> fprintf ppf "%d" n
  | `Float x -> fprintf ppf "%F" x
  | `String s -> fprintf ppf "%S" s
  | `List l -> fprintf ppf "[@[<hov>%a@]]" (pp_print_list ~pp_sep:comma pp) l
  | `Assoc l ->
    let field ppf (k, v) = fprintf ppf "@[<2>%S:@ %a@]" k pp v in
    fprintf ppf "@[<hv 2>{@ %a@;<1 -2>}@]" (pp_print_list ~pp_sep:comma field) l

let ( >>= ) = Option.bind
let member k = function `Assoc l -> List.assoc_opt k l | _ -> None
let index i = function `List l -> List.nth_opt l i | _ -> None

let doc : json =
  `Assoc [ "name", `String "tab\there"; "version", `Float 1.5; "stable", `Bool false;
           "squares", `List (List.init 25 (fun i -> `Int (i * i)));
           "authors", `List [ `Assoc [ "id", `Int 1; "mail", `Null ]; `Assoc [ "id", `Int 2; "tags", `List [] ] ] ]

let () =
  List.iter (fun margin -> set_margin margin; printf "%a@." pp doc) [ 78; 36 ];
  let found = member "authors" doc >>= index 1 >>= member "id" in
  print_endline (asprintf "second id: %a" (pp_print_option pp) found)
