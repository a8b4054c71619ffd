(* Applies the containers to random inputs, and prints each result with a digest of the calls that
   were made to produce it. Trees are printed as their marshalled bytes, which shows their shape. *)

let seed = int_of_string Sys.argv.(1)
let () = Random.init seed
let trace = Buffer.create 1024
let note numbers = List.iter (fun n -> Buffer.add_string trace (string_of_int n ^ " ")) numbers
let digest text = String.sub (Digest.to_hex (Digest.string text)) 0 8

let show name compute =
  let result =
    match compute () with
    | result -> digest (Marshal.to_string result [ Marshal.No_sharing ])
    | exception failure -> Printexc.to_string failure
  in
  print_endline (name ^ " " ^ result ^ " " ^ digest (Buffer.contents trace));
  Buffer.clear trace

(* Numbers with the same tens are equal keys, so that it shows which of them is kept. *)
let order x y = note [ x; y ]; compare (x / 10) (y / 10)
let same x y = order x y = 0
let test x = note [ x ]; x mod 3 <> 0
let image x = note [ x ]; x * 7 mod 500
let partial x = if test x then Some (x + 3) else None
let mix x y = note [ x; y ]; (x * 31 + y) land 0xFFFF
let visit x = note [ x ]
let number () = Random.int 600
let numbers () = List.init (Random.int (1 lsl Random.int 7)) (fun _ -> number ())
let rec force seq = match seq () with Seq.Nil -> [] | Seq.Cons (x, rest) -> x :: force rest

let lists () =
  let a = numbers () and key = number () and index = Random.int 12 - 1 in
  let b = if Random.bool () then numbers () else List.rev a in
  let pairs = List.map (fun x -> (x mod 9, x)) a in
  let open List in
  show "List.sort" (fun () -> sort order a);
  show "List.sort_uniq" (fun () -> sort_uniq order a);
  show "List.merge" (fun () -> merge order (sort order a) (sort order b));
  show "List.nth" (fun () -> nth a index);
  show "List.nth_opt" (fun () -> nth_opt a index);
  show "List.init" (fun () -> init index image);
  show "List.hd" (fun () -> (hd a, tl b));
  show "List.lengths" (fun () -> (compare_lengths a b, compare_length_with a index));
  show "List.compare" (fun () -> (compare order a b, equal same a b, compare order a a));
  show "List.maps" (fun () -> (map image a, mapi mix a, rev_map image a, filter_map partial a));
  show "List.concat_map" (fun () -> concat_map (fun x -> [ image x; x ]) a);
  show "List.folds" (fun () -> (fold_left mix 0 a, fold_right mix a 0));
  show "List.fold_left_map" (fun () -> fold_left_map (fun s x -> (mix s x, s)) 0 a);
  show "List.map2" (fun () -> map2 mix a b);
  show "List.rev_map2" (fun () -> rev_map2 order a b);
  show "List.iter2" (fun () -> iter2 (fun x y -> note [ x; y ]) a b);
  show "List.fold_left2" (fun () -> fold_left2 (fun s x y -> s + order x y) 0 a b);
  show "List.fold_right2" (fun () -> fold_right2 (fun x y s -> s + order x y) a b 0);
  show "List.for_all2" (fun () -> for_all2 (fun x y -> not (same x y)) a b);
  show "List.exists2" (fun () -> exists2 same a b);
  show "List.combine" (fun () -> split (combine a b));
  show "List.find" (fun () -> (find test a, find_opt test b, find_map partial b, mem key a));
  show "List.filter" (fun () -> (filter test a, filteri same a, partition test a));
  show "List.assoc" (fun () -> (assoc index pairs, assq_opt index pairs, remove_assoc index pairs))

let arrays () =
  let a = Array.of_list (numbers ()) and start = Random.int 12 - 1 and count = Random.int 12 - 1 in
  let b = if Random.bool () then Array.of_list (numbers ()) else Array.map succ a in
  let changed change () =
    let copy = Array.copy a in
    change copy;
    copy
  in
  let open Array in
  show "Array.sort" (changed (sort order));
  show "Array.stable_sort" (changed (stable_sort order));
  show "Array.fill" (changed (fun a -> fill a start count 1));
  show "Array.blit" (changed (fun a -> blit a start a 2 count));
  show "Array.sub" (fun () -> sub (map float_of_int a) start count);
  show "Array.init" (fun () -> init count image);
  show "Array.make_matrix" (fun () -> make_matrix start count 1.5);
  show "Array.concat" (fun () -> (concat [ a; [||]; b ], append [||] (map float_of_int b)));
  show "Array.maps" (fun () -> (map image a, mapi mix a, iter visit a));
  show "Array.folds" (fun () -> (fold_left mix 0 a, fold_right mix a 0));
  show "Array.fold_left_map" (fun () -> fold_left_map (fun s x -> (mix s x, s)) 0 a);
  show "Array.iter2" (fun () -> iter2 (fun x y -> note [ x; y ]) a b);
  show "Array.map2" (fun () -> map2 mix a b);
  show "Array.for_all2" (fun () -> for_all2 same a b);
  show "Array.exists2" (fun () -> exists2 same a b);
  show "Array.combine" (fun () -> split (combine a b));
  show "Array.find" (fun () -> (find_opt test a, find_map partial b, for_all test a, mem 7 a));
  show "Array.seq" (fun () -> (of_seq (Seq.map image (to_seq a)), force (to_seqi b), to_list a))

let sequences () =
  let loud list = Seq.map image (List.to_seq list) in
  let a = loud (numbers ()) and b = loud (numbers ()) in
  let open Seq in
  show "Seq.filter" (fun () -> force (filter test (append a (filter_map partial b))));
  show "Seq.flat_map" (fun () -> force (flat_map (fun x -> if test x then b else empty) a));
  show "Seq.concat" (fun () -> fold_left mix 0 (concat (cons a (return b))));
  show "Queue.iter" (fun () ->
      let queue = Queue.of_seq a in
      Queue.iter (fun x -> visit x; ignore (Queue.take_opt queue); ignore (Queue.take_opt queue)) queue);
  show "Queue" (fun () ->
      let first = Queue.of_seq a and second = Queue.of_seq b in
      Queue.transfer (Queue.copy first) second;
      let taken = Queue.take second in
      (taken, Queue.take_opt first, Queue.fold mix 0 second, first, force (Queue.to_seq second)));
  show "Stack" (fun () ->
      let stack = Stack.of_seq a in
      let popped = Stack.pop stack in
      (popped, Stack.top_opt stack, Stack.fold mix 0 stack, Stack.copy stack))

module Key = struct
  type t = int

  let compare = order
  let equal = same
  let hash x = note [ x ]; x / 10 * 37
end

module S = Set.Make (Key)
module M = Map.Make (Key)
module H = Hashtbl.Make (Key)

let sets () =
  let a = S.of_list (numbers ()) and b = S.of_seq (List.to_seq (numbers ())) and key = number () in
  let beyond x = note [ x ]; x > key in
  let open S in
  show "Set.of_list" (fun () -> (a, b, cardinal a, elements b));
  show "Set.add" (fun () -> (add key a, add key a == a, remove key a, remove key a == a));
  show "Set.remove" (fun () -> fold remove b a);
  show "Set.union" (fun () -> union a b);
  show "Set.inter" (fun () -> (inter a b, diff a b));
  show "Set.disjoint" (fun () -> (disjoint a b, disjoint a a, disjoint (diff a b) b));
  show "Set.subset" (fun () -> (subset a b, subset (inter a b) b));
  show "Set.compare" (fun () -> (compare a b, equal a a, compare a (add 999 a)));
  show "Set.split" (fun () -> split key a);
  show "Set.map" (fun () -> (map image a, map succ a, map Fun.id a == a, filter_map partial a));
  show "Set.filter" (fun () -> (filter test a, partition test b, for_all test a, exists beyond b));
  show "Set.find" (fun () -> (mem key a, find_opt key b, find key a));
  show "Set.find_first" (fun () -> (find_first_opt beyond a, find_last (Fun.negate beyond) a));
  show "Set.ends" (fun () -> (min_elt_opt a, max_elt b, choose b));
  show "Set.seq" (fun () -> (force (to_seq_from key a), force (to_rev_seq b), iter visit a))

let maps () =
  let make () = M.of_seq (Seq.map (fun x -> (x, number ())) (List.to_seq (numbers ()))) in
  let a = make () in
  let b = make () in
  let key = number () in
  let beyond x = note [ x ]; x > key in
  let passes key data = test (mix key data) and data = Option.value ~default:1 in
  let open M in
  show "Map.of_seq" (fun () -> (a, b, cardinal a, bindings b));
  show "Map.add" (fun () -> (add key 1 a, remove key a, remove key a == a));
  show "Map.update" (fun () -> fold (fun key _ -> update key (fun d -> partial (data d))) b a);
  show "Map.merge" (fun () -> merge (fun key x y -> partial (key + mix (data x) (data y))) a b);
  show "Map.union" (fun () -> union (fun key x y -> partial (key + mix x y)) a b);
  show "Map.compare" (fun () -> (compare order a b, equal same a a, equal same a (map succ a)));
  show "Map.split" (fun () -> split key a);
  show "Map.map" (fun () -> (map image a, mapi mix a, filter_map (fun _ -> partial) a));
  show "Map.filter" (fun () -> (filter passes a, partition passes b, for_all passes a));
  show "Map.find" (fun () -> (mem key a, find_opt key b, find key a));
  show "Map.find_first" (fun () -> (find_first_opt beyond a, find_last (Fun.negate beyond) a));
  show "Map.ends" (fun () -> (min_binding_opt a, max_binding b, choose b));
  show "Map.seq" (fun () -> (force (to_seq_from key a), force (to_rev_seq b)))

let tables () =
  let own = H.create (Random.int 40) and plain = Hashtbl.create 1 in
  let change x =
    let key = (x mod 50, string_of_int (x / 300)) in
    match Random.int 5 with
    | 0 -> H.remove own x; Hashtbl.remove plain key
    | 1 -> H.replace own x x; Hashtbl.replace plain key x
    | _ -> H.add own x x; Hashtbl.add plain key x
  in
  let key = number () in
  show "Hashtbl.add" (fun () -> List.iter change (numbers () @ numbers ()); (own, plain));
  show "Hashtbl.find" (fun () -> (H.find_all own key, H.mem own key, H.find_opt own key, H.find own key));
  show "Hashtbl.fold" (fun () -> (H.fold (fun k d s -> mix k d + s) own 0, force (H.to_seq own)));
  show "Hashtbl.stats" (fun () -> (Hashtbl.stats plain, Hashtbl.copy plain));
  show "Hashtbl.iter" (fun () ->
      Hashtbl.iter (fun (n, s) d -> if test d then Hashtbl.add plain (n, s ^ "+") 0) plain;
      plain);
  show "Hashtbl.filter_map_inplace" (fun () -> H.filter_map_inplace (fun _ -> partial) own; own);
  show "Hashtbl.rebuild" (fun () -> Hashtbl.rebuild plain);
  show "Hashtbl.reset" (fun () -> H.clear own; Hashtbl.reset plain; (own, plain))

let random () =
  let bound = 1 + Random.full_int (1 lsl Random.int 62) in
  show "Random" (fun () ->
      let wide = Random.int64 (Int64.of_int bound) in
      let narrow = Random.int32 (Int32.of_int (1 + (bound land 0x7FFFFFFE))) in
      let real = Random.float 3.5 in
      (wide, narrow, real, Random.full_int bound, Random.State.make (Array.of_list (numbers ()))))

let () =
  for _ = 1 to int_of_string Sys.argv.(2) do
    List.iter (fun run -> run ()) [ lists; arrays; sequences; sets; maps; tables; random ]
  done
