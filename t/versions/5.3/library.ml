(* What the library gives under 5.3 and not under 4.13, where no random call finds it. *)
let () =
  let { Sys.major; minor; patchlevel; _ } = Sys.ocaml_release in
  Printf.printf "%s %d %d %d\n" Sys.ocaml_version major minor patchlevel;
  Printf.printf "%Lx %Lx\n" (Int64.bits_of_float nan) (Int64.bits_of_float Float.signaling_nan);
  Printf.printf "%d %d\n" Marshal.header_size (Marshal.data_size (Marshal.to_bytes 1 []) 0);
  Printf.printf "%d\n" Obj.last_non_constant_constructor_tag

let () =
  let substituted text =
    let out = Buffer.create 1 in
    Buffer.add_substitute out (fun name -> "<" ^ name ^ ">") text;
    print_endline (Buffer.contents out)
  in
  List.iter substituted [ "a$"; "$ b"; "$(a $b"; "$$a"; {|\$a|}; {|\\$a|}; "$()"; "${a{b}}c" ]

(* The default generator, that of a new domain, and the widths of a range. *)
let () =
  Printf.printf "%d\n" (Random.bits ());
  Printf.printf "%d\n" (Domain.join (Domain.spawn Random.bits));
  let saved = Random.get_state () in
  Printf.printf "%d %d\n" (Random.bits ()) (Random.State.bits (Random.split ()));
  Random.set_state saved;
  List.iter
    (fun (min, max) -> Printf.printf "%d\n" (Random.int_in_range ~min ~max))
    [ (-0x4000_0000, 0x3FFF_FFFF); (-0x8000_0000, 0x7FFF_FFF0); (0, 0x4000_0000); (min_int, 5) ];
  Printf.printf "%S\n" (Random.State.to_binary_string saved)

let () = try Thread.exit () with Thread.Exit -> print_endline "Thread.exit raises"
