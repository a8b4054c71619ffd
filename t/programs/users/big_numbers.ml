(* Natural numbers as little-endian lists of four decimal digits. *)
module Big = struct
  let base = 10_000
  let rec of_int n = if n = 0 then [] else (n mod base) :: of_int (n / base)
  let rec add ?(carry = 0) a b = match a, b with
    | [], [] -> of_int carry
    | x :: a, [] | [], x :: a -> add ~carry (x :: a) [ 0 ]
    | x :: a, y :: b -> let s = x + y + carry in (s mod base) :: add ~carry:(s / base) a b
  let scale k a =
    let carry, digits = List.fold_left_map (fun c x -> ((x * k + c) / base, (x * k + c) mod base)) 0 a in
    digits @ of_int carry
  let ( + ) a b = add a b
  let ( * ) a b = List.fold_right (fun d acc -> scale d a + (if acc = [] then [] else 0 :: acc)) b []
  let to_string a = match List.rev a with
    | [] -> "0"
    | top :: rest -> String.concat "" (string_of_int top :: List.map (Printf.sprintf "%04d") rest)
end

let rec factorial n = if n <= 1 then Big.of_int 1 else Big.scale n (factorial (n - 1))
let fib n = let rec go a b n = if n = 0 then a else go b Big.(a + b) (n - 1) in go [] [ 1 ] n
let rec pow b e =
  if e = 0 then [ 1 ] else
    let h = pow b (e asr 1) in
    if e land 1 = 1 then Big.(h * h * b) else Big.(h * h)

let () =
  List.iter (fun x -> print_endline (Big.to_string x)) [ factorial 50; fib 300; pow [ 2 ] 256 ];
  let rec small n = if n = 0 then 1 else n * small (n - 1) in
  Printf.printf "%d %d %Ld\n" (small 20) (small 25) (Int64.mul (Int64.of_int (small 20)) 21L)
