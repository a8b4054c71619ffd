external fail_after_byte : Unix.file_descr -> string -> unit = "fail_after_byte"
external run_c_threads : string -> string = "run_c_threads"
external next_port : Unix.sockaddr -> Unix.sockaddr = "next_port"

let () =
  let input, output = Unix.pipe () and failures = Array.make 2 "" in
  let wait index =
    try fail_after_byte input (String.make 3 "ab".[index]) with Failure text -> failures.(index) <- text
  in
  let waiters = List.init 2 (Thread.create wait) in
  Thread.delay 0.01;
  Gc.full_major ();
  ignore (Unix.write_substring output "xy" 0 2);
  List.iter Thread.join waiters;
  Array.iter print_endline failures;
  let total = Atomic.make 0 and visitors = Array.make 101 0 in
  Callback.register "visit" (fun number ->
      visitors.(number) <- Thread.id (Thread.self ());
      Thread.yield ();
      Gc.major ();
      ignore (Atomic.fetch_and_add total number));
  let kept = run_c_threads (String.make 4 'k') in
  Printf.printf "%s %d %d\n" kept (Atomic.get total) (List.length (List.sort_uniq compare (Array.to_list visitors)));
  Printf.printf "%b\n" (next_port (ADDR_INET (Unix.inet_addr_loopback, 255)) = ADDR_INET (Unix.inet_addr_loopback, 256))
