(* Data races give some value that was written, and never break memory. An argument makes it longer. *)

let rounds = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 60

let race name work =
  let run id () = for round = 1 to rounds do work id round done in
  List.iter Domain.join (List.init 3 (fun id -> Domain.spawn (run id)));
  print_endline name

let item n = (n, string_of_int n)
let check (n, text) = assert (int_of_string text = n)
let may_fail action = try action () with Invalid_argument _ | Failure _ | Not_found | Queue.Empty -> ()

type shape = Dot | Label of (int * string) | Weight of float
type holder = { mutable shape : shape; mutable count : int }

let () =
  let holder = { shape = Dot; count = 0 } in
  race "a field" (fun id round ->
      holder.shape <- (match (id + round) mod 3 with 0 -> Dot | 1 -> Label (item round) | _ -> Weight (float round));
      holder.count <- round;
      match holder with
      | { shape = Label pair; count = 0 } | { shape = Label pair; _ } -> check pair
      | { shape = Weight weight; _ } -> assert (weight >= 1.)
      | { shape = Dot; _ } -> ());
  let cells = Array.init 300 item in
  race "an array" (fun id round ->
      cells.(round mod 300) <- item round;
      if id = 0 then Array.blit cells 1 cells 0 299 else Array.fill cells (round mod 7) 3 (item id);
      Array.iter check (Array.sub cells (round mod 290) 4);
      if round mod 50 = 0 then begin
        check (Marshal.from_string (Marshal.to_string cells []) 0 : _ array).(5);
        ignore (Hashtbl.hash cells + compare cells (Array.copy cells))
      end);
  let buffer = Buffer.create 1 in
  race "a buffer" (fun id round ->
      may_fail (fun () ->
          if id = 0 && round mod 5 = 0 then Buffer.reset buffer else Buffer.add_string buffer "0123456789";
          Buffer.add_char buffer 'x';
          if Buffer.length buffer > 5000 then Buffer.reset buffer;
          ignore (Buffer.contents buffer)));
  let table = Hashtbl.create 1 in
  race "a table" (fun id round ->
      may_fail (fun () ->
          if id = 0 && round mod 40 = 0 then Hashtbl.reset table;
          Hashtbl.replace table (round mod 500) (item round);
          check (Hashtbl.find table (round mod 500))));
  let items = Dynarray.create () in
  race "a growing array" (fun id round ->
      may_fail (fun () ->
          if round mod 30 = id then Dynarray.reset items else Dynarray.add_last items (item round);
          check (Dynarray.get_last items)));
  let suspensions = Array.init (rounds + 1) (fun n -> lazy (item n)) in
  race "lazy values" (fun _ round -> try check (Lazy.force suspensions.(round)) with Lazy.Undefined -> ());
  let weak = Weak.create 8 in
  race "a weak array" (fun id round ->
      Weak.set weak (round mod 8) (Some (item round));
      Option.iter check (Weak.get weak id);
      if round mod 20_000 = 30 then Gc.full_major ())
