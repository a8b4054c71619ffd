# shellcheck shell=sh disable=SC2013,SC2016,SC2034,SC2035,SC2046,SC2086,SC2153,SC2154,SC2164
# ocaml-re under a main of ours.
unpack ocaml-re; unpack ocaml; cp $W/up/ocaml-re/lib/*.ml* .
cat > main.ml <<'X'
let read name = let c = open_in_bin name in let s = really_input_string c (in_channel_length c) in close_in c; s
let () =
  let text = String.concat "" (List.map read (List.tl (Array.to_list Sys.argv))) in
  [ {|\b([A-Z][a-z_]*)\.([a-z_]+)|}; {|let +(rec +)?(\w+)(.*)=|}; {|"([^"\\]|\\.)*"|}; {|\d+(\.\d*)?|}; {|\w+|}; {|e.{10}t |} ]
  |> List.iter (fun pattern ->
    Core.Seq.all (Perl.compile_pat pattern) text
    |> Seq.fold_left (fun h g -> (h * 31 + Hashtbl.hash (Core.Group.all g)) land 0xffffff) 0 |> Printf.printf "%d\n")
X
link_order Main
cat > WORKLOAD <<'X'
cd ../up/ocaml && $EXE $(ls */*.ml */*.mli boot/menhir/parser.ml */*.c)
X
