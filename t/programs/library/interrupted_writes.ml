(* A handler runs during each kind of blocked write, and during a blocked open. If it returns, the
   write goes on and loses nothing. *)
exception Timeout

let every seconds = ignore (Unix.setitimer ITIMER_REAL { it_interval = seconds; it_value = seconds })

let with_handler handler action =
  Sys.set_signal Sys.sigalrm (Signal_handle (fun _ -> handler ()));
  every 0.002;
  Fun.protect ~finally:(fun () -> every 0.) action

let full_pipe () =
  let input, output = Unix.pipe () in
  let filled = ref 0 in
  Unix.set_nonblock output;
  (try
     while true do
       filled := !filled + Unix.single_write_substring output (String.make 4096 '.') 0 4096
     done
   with Unix.Unix_error (EAGAIN, _, _) -> ());
  Unix.clear_nonblock output;
  Unix.set_nonblock input;
  (input, output, !filled)

let text = String.init 200_000 (fun i -> Char.chr (32 + (i * 7 mod 95)))

let writers =
  [
    ("output_string", fun channel -> output_string channel text);
    ("output_char", fun channel -> String.iter (output_char channel) text);
    ("output_substring", fun channel -> output_substring channel text 5 150_000);
    ("fprintf", fun channel -> Printf.fprintf channel "%d%s" 1 text);
    ("output_value", fun channel -> output_value channel text);
    ("flush", fun channel -> output_string channel "short"; flush channel);
    ("flush_all", fun channel -> output_string channel "short"; flush_all ());
  ]

(* The pipe is full, and only the handler reads it. *)
let resumes (name, write) =
  let input, output, filled = full_pipe () in
  let received = Buffer.create 16 and chunk = Bytes.create 65536 in
  let rec take () =
    match Unix.read input chunk 0 (Bytes.length chunk) with
    | count -> Buffer.add_subbytes received chunk 0 count; take ()
    | exception Unix.Unix_error (EAGAIN, _, _) -> ()
  in
  let channel = Unix.out_channel_of_descr output in
  with_handler take (fun () -> write channel; output_char channel '!'; flush channel);
  Sys.set_signal Sys.sigalrm Signal_ignore;
  take ();
  let length = Buffer.length received - filled in
  Printf.printf "%s: %d bytes, %s\n%!" name length
    (Digest.to_hex (Digest.string (Buffer.sub received filled length)));
  close_out channel;
  Unix.close input

(* The handler raises once, when it finds that the action has begun. *)
let ends name action =
  let has_begun = ref false in
  let raise_once () = if !has_begun then (has_begun := false; raise Timeout) in
  with_handler raise_once (fun () ->
      try has_begun := true; action (); print_endline "not interrupted"
      with Timeout -> Printf.printf "%s: interrupted\n%!" name)

let is_interrupted (name, write) =
  let input, output, _ = full_pipe () in
  let channel = Unix.out_channel_of_descr output in
  ends name (fun () -> write channel);
  Unix.close input;
  close_out_noerr channel

let () =
  Sys.set_signal Sys.sigpipe Signal_ignore;
  List.iter resumes writers;
  List.iter is_interrupted writers;
  let silent = Unix.in_channel_of_descr (fst (Unix.pipe ())) in
  ends "Digest.channel" (fun () -> ignore (Digest.channel silent 10));
  let fifo = Filename.temp_file "interrupted" ".fifo" in
  Sys.remove fifo;
  Unix.mkfifo fifo 0o600;
  ends "open_in" (fun () -> close_in (open_in fifo));
  ends "open_out" (fun () -> close_out (open_out fifo));
  ends "Unix.openfile" (fun () -> Unix.close (Unix.openfile fifo [ O_RDONLY ] 0));
  (try with_handler ignore (fun () -> close_in (open_in fifo))
   with Sys_error message -> print_endline (List.nth (String.split_on_char ':' message) 1));
  Sys.remove fifo
