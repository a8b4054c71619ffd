(* A thread that blocks lets another run and collect, and its young arguments survive that. *)

let churn () =
  ignore (Sys.opaque_identity (List.init 200 string_of_int));
  Gc.full_major ()

(* Only [release] lets [wait] return. *)
let meet name wait release =
  let result = ref "" in
  let waiter = Thread.create (fun () -> result := wait ()) () in
  Thread.delay 0.002;
  churn ();
  release ();
  Thread.join waiter;
  Printf.printf "%s: %s\n" name !result

let send file text = ignore (Unix.write_substring file text 0 (String.length text))

let into_bytes call =
  let bytes = Bytes.make 12 '.' in
  let count = call bytes 2 8 in
  Bytes.to_string bytes ^ string_of_int count

let () =
  let near, far = Unix.socketpair PF_UNIX SOCK_STREAM 0 in
  let input = Unix.in_channel_of_descr near and output = Unix.out_channel_of_descr near in
  meet "read" (fun () -> into_bytes (Unix.read near)) (fun () -> send far "abc");
  meet "recv" (fun () -> into_bytes (fun b i n -> Unix.recv near b i n [])) (fun () -> send far "de");
  meet "input" (fun () -> into_bytes (Stdlib.input input)) (fun () -> send far "fghi");
  meet "line" (fun () -> input_line input) (fun () -> send far "a "; churn (); send far "line\n");
  meet "select"
    (fun () -> string_of_bool (Unix.select [ far; near ] [] [] (-1.) = ([ near ], [], [])))
    (fun () -> send far "!");
  let digits = Buffer.create 16 in
  let drain () =
    let bytes = Bytes.create 50_000 in
    while Buffer.length digits < 600_000 do
      Buffer.add_subbytes digits bytes 0 (Unix.read far bytes 0 50_000);
      Gc.minor ()
    done
  in
  let part round = String.make 20_000 (Char.chr (65 + round)) in
  meet "output"
    (fun () -> for round = 0 to 29 do output_string output (part round) done; flush output; "done")
    drain;
  Printf.printf "%b\n" (Buffer.contents digits = String.concat "" (List.init 30 part));
  let fifo = Filename.temp_file "fifo" "" in
  Sys.remove fifo;
  Unix.mkfifo fifo 0o600;
  let write_line text () = let channel = open_out fifo in output_string channel text; close_out channel in
  meet "open" (fun () -> let c = open_in (fifo ^ "") in let l = input_line c in close_in c; l) (write_line "opened\n");
  meet "command" (fun () -> string_of_int (Sys.command ("read n <" ^ fifo ^ "; exit $n"))) (write_line "7\n");
  Sys.remove fifo
