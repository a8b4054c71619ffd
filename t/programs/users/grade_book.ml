type student = { name : string; marks : int list; mutable rank : int }

let read_student () =
  Scanf.scanf " %[^:]: %d" (fun name n ->
    let rec marks n = if n = 0 then [] else let m = Scanf.scanf " %d" Fun.id in m :: marks (n - 1) in
    { name; marks = marks n; rank = 0 })

let mean { marks; _ } = float (List.fold_left ( + ) 0 marks) /. float_of_int (List.length marks)

let letter x = if x >= 90. then 'A' else if x >= 75. then 'B' else if x >= 60. then 'C' else 'F'

let () =
  let n = Scanf.scanf " %d" (fun n -> n) in
  let all = Array.init n (fun _ -> read_student ()) in
  Array.stable_sort (fun a b -> Float.compare (mean b) (mean a)) all;
  Array.iteri (fun i s -> s.rank <- i + 1) all;
  let width = Array.fold_left (fun w s -> max w (String.length s.name)) 0 all in
  Array.iter (fun s ->
    Printf.printf "%02d. %-*s %6.2f %c [%s]\n" s.rank width s.name (mean s) (letter (mean s))
      (String.concat "; " (List.map string_of_int s.marks))) all;
  let means = Array.map mean all in
  let mu = Array.fold_left ( +. ) 0. means /. float n in
  let sigma = sqrt (Array.fold_left (fun s x -> s +. (x -. mu) ** 2.) 0. means /. float n) in
  Printf.printf "mean %.3f, deviation %e\n%!" mu sigma;
  if Array.exists (fun x -> letter x = 'F') means then exit 3
