(* What host.c calls. Each call leaves a young block that alone holds an old one. *)
let kept = ref [ [||] ]

let step round =
  let old = Array.make 40_000 round in
  if round mod 50 = 0 then Gc.full_major ();
  kept := [ old; List.hd !kept ];
  List.fold_left (fun sum array -> Array.fold_left ( + ) sum array) 0 !kept

let () = Callback.register "step" step
