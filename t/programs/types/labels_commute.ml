(* Labelled and optional arguments: commuting, omitting, defaulting and passing on. *)

let range ?(step = 1) ~first ~last () =
  let rec from n = if n > last then [] else n :: from (n + step) in
  from first

let show numbers = print_endline (String.concat " " (List.map string_of_int numbers))
let minus ~a ~b = a - b
let scale ?(by = 2) x = by * x
let forward ?step last = range ?step ~first:0 ~last ()
let rec count ?(so_far = 0) = function [] -> so_far | _ :: rest -> count ~so_far:(so_far + 1) rest
let twice ~x ~x:y = x ^ y

type handler = { run : int -> int }

let () =
  show (range ~last:5 ~first:2 ());
  let up_to_nine = range ~last:9 in
  show (up_to_nine ~step:3 ~first:0 ());
  show (forward 2 @ forward ~step:5 10);
  show [ minus 5 3; minus ~b:5 ~a:3; (minus ~b:1) ~a:10 ];
  (* An optional parameter is dropped where a plain function is expected. *)
  show (List.map scale [ 1; 2 ] @ [ { run = scale }.run 4; 5 |> scale; scale ~by:3 @@ 2 ]);
  show [ count [ (); (); () ]; scale ?by:None 1; scale ?by:(Some 7) 1 ];
  print_endline (twice ~x:"a" ~x:"b")
