(* A legacy spelling: the minus flag after the dot pads on the right. *)
let () = Printf.printf "<%.-6s> <%.-6S>\n" "ab" "ab"
let () = Printf.printf "<%.-6B> <%.+6s> <%8.-6s> <%*.-3s> <%.-s>\n" true "ab" "ab" 5 "ab" "ab"
let () = Printf.printf "<%.-6d> <%8.-3d> <%.-2f> <%8.-2f> <%.-3c>\n" 5 5 1.5 1.5 'c'
let () = Printf.printf (Scanf.format_from_string "<%.-4s>\n" "%s") "a"
