(* Stubs that use the tables of OCaml's Unix, which they declare themselves. *)
external is_datagram_inet6 : Unix.socket_domain -> Unix.socket_type -> bool = "is_datagram_inet6"
external raw_among : int -> Unix.socket_type = "raw_among"

let () =
  Printf.printf "%b %b %b %b\n" (is_datagram_inet6 PF_INET6 SOCK_DGRAM)
    (is_datagram_inet6 PF_INET SOCK_DGRAM) (raw_among 4 = SOCK_RAW) (raw_among 2 = SOCK_STREAM)
