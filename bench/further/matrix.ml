(* Matrix products and the spectral norm. Stresses nested float arrays and float results. *)

let size default = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else default

let multiply a b =
  let n = Array.length a in
  let c = Array.make_matrix n n 0. in
  for i = 0 to n - 1 do
    for j = 0 to n - 1 do
      let sum = ref 0. in
      for k = 0 to n - 1 do
        sum := !sum +. (a.(i).(k) *. b.(k).(j))
      done;
      c.(i).(j) <- !sum
    done
  done;
  c

let entry i j = 1. /. float_of_int (((i + j) * (i + j + 1) / 2) + i + 1)

let times f v =
  Array.init (Array.length v) (fun i ->
      let sum = ref 0. in
      Array.iteri (fun j x -> sum := !sum +. (f i j *. x)) v;
      !sum)

let () =
  let n = size 250 in
  let a = Array.init n (fun i -> Array.init n (entry i)) in
  let rec power m k = if k = 0 then m else power (multiply m a) (k - 1) in
  Printf.printf "%.6f\n" (power a 10).(1).(2);
  let v = ref (Array.make (6 * n) 1.) in
  for _ = 1 to 20 do
    v := times (fun i j -> entry j i) (times entry !v)
  done;
  Printf.printf "%.6e\n" (Array.fold_left ( +. ) 0. !v)
