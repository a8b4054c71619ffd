(* A thread that is interrupted just as a call returns an unboxed float keeps that float. *)
let rec climb latest step depth =
  if depth = 0 then step
  else begin
    let below = climb latest step (depth - 1) in
    latest := [ depth ];
    below +. step
  end

let () =
  let wrong = Array.make 3 0 and until = Sys.time () +. 0.3 in
  let work index =
    let step = float (index + 1) and latest = ref [] in
    while Sys.time () < until do
      if climb latest step 999 <> 1000. *. step then wrong.(index) <- wrong.(index) + 1
    done
  in
  List.iter Thread.join (List.init 3 (Thread.create work));
  Array.iter (Printf.printf "%d\n") wrong
