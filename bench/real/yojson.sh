# shellcheck shell=sh disable=SC2013,SC2016,SC2034,SC2035,SC2046,SC2086,SC2153,SC2154,SC2164
# Yojson under a main of ours.
need cppo
unpack yojson; U=$W/up/yojson
(cd $U/lib && ocamllex -q read.mll && cppo -n yojson.cppo.ml -o $F/yojson.ml && cppo -n yojson.cppo.mli -o $F/yojson.mli)
# Without positions, Lexing.engine does the work of this external.
sed -i 's/external c_engine .*/let c_engine = Lexing.engine let from_string s = Lexing.from_string ~with_positions:false s/' yojson.ml
cat > main.ml <<'X'
let () =
  let item = Yojson.Safe.from_file Sys.argv.(1) in
  let text = Yojson.Safe.to_string (`List (List.init 5000 (fun _ -> item))) in
  for _ = 1 to 3 do
    let tree = Yojson.Safe.sort (Yojson.Safe.from_string text) in
    print_endline (Digest.to_hex (Digest.string (Yojson.Safe.to_string tree)))
  done;
  print_endline (Digest.to_hex (Digest.string (Yojson.Safe.prettify text)))
X
link_order Main
cat > WORKLOAD <<'X'
$EXE ../up/yojson/bench/bench.json
X
