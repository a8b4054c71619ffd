(* The settings of a new pseudo-terminal, and the errors of calls that need privileges. *)
open Unix

let attempt name f =
  Printf.printf "%s: %s\n" name (try f (); "ok" with failure -> Printexc.to_string failure)

let () =
  let terminal = openfile "/dev/ptmx" [ O_RDWR; O_NOCTTY ] 0 in
  let before = tcgetattr terminal in
  Printf.printf "%b %b %b %d %d %C %C\n" before.c_echo before.c_icanon before.c_igncr before.c_csize
    before.c_cstopb before.c_vintr before.c_vstop;
  let wanted =
    { before with c_echo = false; c_igncr = true; c_opost = false; c_obaud = 115200;
      c_ibaud = 115200; c_cstopb = 2; c_vkill = 'k'; c_vmin = 7 }
  in
  tcsetattr terminal TCSADRAIN wanted;
  Printf.printf "%b\n" (tcgetattr terminal = wanted);
  attempt "speed" (fun () -> tcsetattr terminal TCSANOW { wanted with c_obaud = 12345 });
  attempt "size" (fun () -> tcsetattr terminal TCSANOW { wanted with c_csize = 9 });
  List.iter
    (fun file ->
      attempt "get" (fun () -> ignore (tcgetattr file));
      attempt "drain" (fun () -> tcdrain file);
      attempt "flush" (fun () -> tcflush file TCIOFLUSH);
      attempt "flow" (fun () -> tcflow file TCOON))
    [ terminal; fst (pipe ()) ];
  attempt "break" (fun () -> tcsendbreak (fst (pipe ())) 0);
  attempt "same user" (fun () -> setgid (getgid ()); setuid (getuid ()));
  attempt "root" (fun () -> chroot "no\000where");
  attempt "groups" (fun () -> initgroups "no\000body" 0)
