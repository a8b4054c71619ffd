(* What grows by doubling goes on as far as the longest string or array of a 32-bit target. *)
let attempt name f =
  Printf.printf "%s: %s\n" name (try string_of_int (f ()) with failure -> Printexc.to_string failure)

let longest = 16_777_211
let text = String.make longest 'x'

let () =
  let buffer = Buffer.create 1000 in
  attempt "a buffer" (fun () ->
      for _ = 1 to longest / 1000 do Buffer.add_substring buffer text 0 1000 done;
      Buffer.add_substring buffer text 0 (longest mod 1000);
      Buffer.length buffer);
  attempt "one byte more" (fun () -> Buffer.add_char buffer 'x'; Buffer.length buffer);
  attempt "a new buffer" (fun () -> Buffer.length (Buffer.create (longest + 1)));
  attempt "concat" (fun () -> String.length (String.concat "," [ text; "" ]));
  attempt "escaped" (fun () -> String.length (String.escaped (String.make 4_200_000 '\001')));
  attempt "a lexeme" (fun () ->
      let lexbuf = Lexing.from_function (fun _ count -> count) in
      while lexbuf.lex_buffer_len < 17_000_000 do lexbuf.refill_buff lexbuf done;
      1);
  attempt "a table" (fun () ->
      let table = Hashtbl.create 2_000_000 in
      for key = 0 to 4_200_000 do Hashtbl.add table (key land 0xFFF) () done;
      (Hashtbl.stats table).num_buckets);
  attempt "a weak set" (fun () ->
      let module Set = Weak.Make (struct include String let hash = Hashtbl.hash end) in
      Set.count (Set.create 5_000_000))
