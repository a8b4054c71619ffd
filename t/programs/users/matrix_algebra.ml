module type FIELD = sig
  type t
  val name : string
  val of_int : int -> t
  val ( - ) : t -> t -> t
  val ( * ) : t -> t -> t
  val ( / ) : t -> t -> t
  val to_string : t -> string
end

module Real = struct
  include Float
  let name = "floats"
  let ( - ) = sub and ( * ) = mul and ( / ) = div
end

module Ratio : FIELD = struct
  type t = { num : int; den : int }
  let name = "fractions"
  let rec gcd a b = if b = 0 then abs a else gcd b (a mod b)
  let make n d = let g = gcd n d * compare d 0 in { num = n / g; den = d / g }
  let of_int n = make n 1
  let ( - ) a b = make (a.num * b.den - b.num * a.den) (a.den * b.den)
  and ( * ) a b = make (a.num * b.num) (a.den * b.den)
  and ( / ) a b = make (a.num * b.den) (a.den * b.num)
  let to_string = function { num; den = 1 } -> Int.to_string num | { num; den } -> Printf.sprintf "%d/%d" num den
end

module Gauss (F : FIELD) = struct
  let solve rows =
    let m = Array.map (Array.map F.of_int) rows in
    m |> Array.iteri (fun i _ ->
      m.(i) <- Array.map (fun x -> F.(x / m.(i).(i))) m.(i);
      m |> Array.iteri (fun j row ->
        if j <> i then m.(j) <- Array.map2 (fun a b -> F.(a - row.(i) * b)) row m.(i)));
    Array.map (fun row -> row.(Array.length m)) m
end

let report (module F : FIELD) rows =
  let module G = Gauss (F) in
  match G.solve rows with
  | xs -> Printf.printf "%s: %s\n" F.name (String.concat ", " (List.map F.to_string (Array.to_list xs)))
  | exception Division_by_zero -> Printf.printf "%s: singular\n" F.name

let () =
  List.iter (fun field -> report field [| [| 3; 2; -1; 1 |]; [| 2; -2; 4; -2 |]; [| -1; 5; 7; 3 |] |])
    [ (module Real : FIELD); (module Ratio) ];
  report (module Ratio) [| [| 1; 2; 3 |]; [| 2; 4; 5 |] |]
