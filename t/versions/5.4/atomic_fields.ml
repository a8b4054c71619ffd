(* Atomic fields, in each kind of record, and between domains. *)
type counter = { name : string; mutable count : int [@atomic]; mutable seen : int list [@atomic] }
type reals = { mutable x : float [@atomic]; y : float }
type cell = Cell of { id : int; mutable held : string [@atomic] }
exception Tally of { mutable tally : int [@atomic] }

let rec note c item =
  let before = c.seen in
  if not (Atomic.Loc.compare_and_set [%atomic.loc c.seen] before (item :: before)) then note c item

let () =
  let c = { name = "c"; count = 0; seen = [] } in
  let work () = for i = 1 to 2000 do Atomic.Loc.incr [%atomic.loc c.count]; note c i done in
  let other = Domain.spawn work in
  work ();
  Domain.join other;
  Gc.full_major ();
  let { name; count = _; _ } = c in
  Printf.printf "%s %d %d\n" name c.count (List.fold_left ( + ) 0 c.seen);
  c.count <- 5;
  let place = [%atomic.loc c.count] in
  let before = Atomic.Loc.fetch_and_add place 2 in
  Atomic.Loc.decr place;
  Printf.printf "%d %d %d\n" before (Atomic.Loc.get place) { c with name = "d" }.count

let () =
  let r = { x = 1.; y = 2. } in
  Atomic.Loc.set [%atomic.loc r.x] (r.x +. r.y);
  Printf.printf "%g %b\n" r.x (Obj.tag (Obj.repr r) = Obj.double_array_tag);
  let (Cell c) = Cell { id = 1; held = "old" } in
  let old = Atomic.Loc.exchange [%atomic.loc c.held] "new" in
  Printf.printf "%d %s %s\n" c.id old c.held;
  try raise (Tally { tally = 1 })
  with Tally t -> Atomic.Loc.incr [%atomic.loc t.tally]; Printf.printf "%d\n" t.tally
