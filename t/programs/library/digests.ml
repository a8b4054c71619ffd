(* Digests of messages around the sizes of their blocks. Python's hashlib gives the same. *)
let () =
  List.iter
    (fun length ->
      let message = String.init length (fun i -> Char.chr (i * 7 land 255)) in
      List.iter
        (fun (module D : Digest.S) -> print_endline (D.to_hex (D.of_hex (D.to_hex (D.string message)))))
        Digest.[ (module MD5); (module BLAKE128); (module BLAKE256); (module BLAKE512) ])
    [ 0; 55; 56; 64; 127; 128; 129; 1000 ]
