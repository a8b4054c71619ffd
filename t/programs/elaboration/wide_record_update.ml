(* An update that keeps many fields is a copy and some stores. *)
type plain = {
  next : plain option; mutable count : int; ratio : float;
  p0 : int; p1 : int; p2 : int; p3 : int; p4 : int; p5 : int; p6 : int; p7 : int; p8 : int;
  p9 : int; p10 : int; p11 : int; p12 : int; p13 : int; p14 : int; p15 : int; p16 : int;
  p17 : int; p18 : int; p19 : int; p20 : int; p21 : int; p22 : int; p23 : int; p24 : int;
  p25 : int; p26 : int; p27 : int; p28 : int; p29 : int; p30 : int; p31 : int
}

let plain = {
  next = None; count = 0; ratio = 0.5;
  p0 = 0; p1 = 1; p2 = 2; p3 = 3; p4 = 4; p5 = 5; p6 = 6; p7 = 7; p8 = 8; p9 = 9; p10 = 10;
  p11 = 11; p12 = 12; p13 = 13; p14 = 14; p15 = 15; p16 = 16; p17 = 17; p18 = 18; p19 = 19;
  p20 = 20; p21 = 21; p22 = 22; p23 = 23; p24 = 24; p25 = 25; p26 = 26; p27 = 27; p28 = 28;
  p29 = 29; p30 = 30; p31 = 31
}

let[@inline never] bump r x = { r with p3 = r.p3 + x; ratio = r.ratio +. 1.; next = Some r }
let rec cycle = { plain with next = Some cycle; p0 = 7 }

let () =
  let r = bump (bump plain 10) 20 in
  r.count <- 1;
  Printf.printf "%d %d %g %d %d %d\n" r.p3 r.p31 r.ratio r.count plain.count (Option.get r.next).p3;
  Printf.printf "%b %d\n" (Option.get cycle.next == cycle) cycle.p0;
  (* The fields are read from the last to the first, in turn with the new ones. *)
  let early = { plain with next = (plain.count <- 2; None) } in
  let late = { plain with p0 = (plain.count <- 3; 0) } in
  Printf.printf "%d %d\n" early.count late.count

type floats = {
  f0 : float; f1 : float; f2 : float; f3 : float; f4 : float; f5 : float; f6 : float;
  f7 : float; f8 : float; f9 : float; f10 : float; f11 : float; f12 : float; f13 : float;
  f14 : float; f15 : float; f16 : float; f17 : float; f18 : float; f19 : float; f20 : float;
  f21 : float; f22 : float; f23 : float; f24 : float; f25 : float; f26 : float; f27 : float;
  f28 : float; f29 : float; f30 : float; f31 : float; f32 : float; f33 : float
}

let floats = {
  f0 = 0.; f1 = 1.; f2 = 2.; f3 = 3.; f4 = 4.; f5 = 5.; f6 = 6.; f7 = 7.; f8 = 8.; f9 = 9.;
  f10 = 10.; f11 = 11.; f12 = 12.; f13 = 13.; f14 = 14.; f15 = 15.; f16 = 16.; f17 = 17.;
  f18 = 18.; f19 = 19.; f20 = 20.; f21 = 21.; f22 = 22.; f23 = 23.; f24 = 24.; f25 = 25.;
  f26 = 26.; f27 = 27.; f28 = 28.; f29 = 29.; f30 = 30.; f31 = 31.; f32 = 32.; f33 = 33.
}

let () =
  let r = { (Sys.opaque_identity floats) with f1 = 0.25 } in
  Printf.printf "%g %g %g %b\n" r.f1 r.f33 floats.f1 (Obj.tag (Obj.repr r) = Obj.double_array_tag)

type variant = Other of int | Wide of {
  w0 : int; w1 : int; w2 : int; w3 : int; w4 : int; w5 : int; w6 : int; w7 : int; w8 : int;
  w9 : int; w10 : int; w11 : int; w12 : int; w13 : int; w14 : int; w15 : int; w16 : int;
  w17 : int; w18 : int; w19 : int; w20 : int; w21 : int; w22 : int; w23 : int; w24 : int;
  w25 : int; w26 : int; w27 : int; w28 : int; w29 : int; w30 : int; w31 : int; w32 : int;
  w33 : int
}

exception Wider of {
  e0 : int; e1 : int; e2 : int; e3 : int; e4 : int; e5 : int; e6 : int; e7 : int; e8 : int;
  e9 : int; e10 : int; e11 : int; e12 : int; e13 : int; e14 : int; e15 : int; e16 : int;
  e17 : int; e18 : int; e19 : int; e20 : int; e21 : int; e22 : int; e23 : int; e24 : int;
  e25 : int; e26 : int; e27 : int; e28 : int; e29 : int; e30 : int; e31 : int; e32 : int;
  e33 : int
}

let wide = Wide {
  w0 = 0; w1 = 1; w2 = 2; w3 = 3; w4 = 4; w5 = 5; w6 = 6; w7 = 7; w8 = 8; w9 = 9; w10 = 10;
  w11 = 11; w12 = 12; w13 = 13; w14 = 14; w15 = 15; w16 = 16; w17 = 17; w18 = 18; w19 = 19;
  w20 = 20; w21 = 21; w22 = 22; w23 = 23; w24 = 24; w25 = 25; w26 = 26; w27 = 27; w28 = 28;
  w29 = 29; w30 = 30; w31 = 31; w32 = 32; w33 = 33
}

let wider = Wider {
  e0 = 0; e1 = 1; e2 = 2; e3 = 3; e4 = 4; e5 = 5; e6 = 6; e7 = 7; e8 = 8; e9 = 9; e10 = 10;
  e11 = 11; e12 = 12; e13 = 13; e14 = 14; e15 = 15; e16 = 16; e17 = 17; e18 = 18; e19 = 19;
  e20 = 20; e21 = 21; e22 = 22; e23 = 23; e24 = 24; e25 = 25; e26 = 26; e27 = 27; e28 = 28;
  e29 = 29; e30 = 30; e31 = 31; e32 = 32; e33 = 33
}

let[@inline never] change = function Wide r -> Wide { r with w2 = -2 } | other -> other
let[@inline never] alter = function Wider r -> Wider { r with e2 = -2 } | other -> other

let () =
  match (change wide, alter wider) with
  | Wide w, Wider e -> Printf.printf "%d %d %d %d\n" w.w2 w.w33 e.e2 e.e33
  | _ -> print_endline "another constructor"
