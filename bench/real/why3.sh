# shellcheck shell=sh disable=SC2013,SC2016,SC2034,SC2035,SC2046,SC2086,SC2153,SC2154,SC2164
# Why3's library with Num and its C stubs, under a main of ours: WhyML to SMT-LIB.
need menhir
unpack why3; unpack ocaml-num; U=$W/up/why3; N=$W/up/ocaml-num/src
for d in util core driver mlw parser transform printer extract; do cp $U/src/$d/*.ml* .; done
cp $N/int_misc.ml* $N/nat.ml* $N/big_int.ml* $N/*.c $N/*.h .
mv mysexplib-dummy.ml mysexplib.ml; mv mlmpfr_dummy.ml mlmpfr_wrapper.ml; mv recompat.ml re.ml; rm mysexplib-real.ml debug_optim.ml
echo 'let version = "1.5.1" let editor = "" let libdir = "." let datadir = "." let localdir = None' > config.ml
for f in *.mll; do ocamllex -q $f; done
unpack menhir; L=$W/up/menhir/lib
for m in $(grep -v '#\|StaticVersion' $L/pack/menhirLib.mlpack); do
  if [ -f $L/$m.mli ]; then echo "module $m : sig"; cat $L/$m.mli; echo "end = struct"; else echo "module $m = struct"; fi
  cat $L/$m.ml; echo end
done > menhirLib.ml
echo 'module StaticVersion = struct let require_20220210 = () end' >> menhirLib.ml
menhir --base parser_tokens --only-tokens parser_common.mly
menhir --table --base parser --external-tokens Parser_tokens parser_common.mly parser.mly 2>/dev/null
echo 'let message (_ : int) : string = raise Not_found' > parser_messages.ml
menhir --table json_parser.mly; menhir --table driver_parser.mly
# The workload uses neither Dynlink nor sockets.
cat > dynlink.ml <<'X'
type error = Library's_module_initializers_failed of exn
exception Error of error
let is_native = true
let error_message (_ : error) = "no Dynlink"
let loadfile (_ : string) : unit = failwith "no Dynlink"
let loadfile_private = loadfile
X
mv dynlink_new.ml dynlink_wrapper.ml
sed -i -e 's/Unix.socket Unix.PF_UNIX Unix.SOCK_STREAM 0/failwith "no sockets"/' \
       -e 's/Unix.connect sock (Unix.ADDR_UNIX fn)/ignore fn/' -e 's/Unix.shutdown sock Unix.SHUTDOWN_ALL/()/' prove_client.ml
# Transformations register themselves; name those that the Z3 driver asks for.
for m in Simplify_formula Inlining Split_goal Detect_polymorphism Eliminate_definition Eliminate_algebraic \
  Eliminate_inductive Eliminate_let Eliminate_if Discriminate Encoding Encoding_select Encoding_guards Encoding_tags \
  Encoding_twin Encoding_guards_full Encoding_tags_full Eliminate_epsilon Eliminate_literal Introduction \
  Prepare_for_counterexmp Smtv2 Lexer; do echo "module $m = $m"; done > main.ml
cat >> main.ml <<'X'
let () =
  let env = Env.create_env ["stdlib"] in
  let driver = Driver.load_driver_absolute env "drivers/z3_471.drv" [] in
  for i = 1 to Array.length Sys.argv - 1 do
    fst (Env.read_file Env.base_language env Sys.argv.(i)) |> Wstdlib.Mstr.iter (fun _ theory ->
      Task.split_theory theory None None |> List.concat_map (Trans.apply_transform "split_vc" env)
      |> List.iter (Format.printf "%a@." (Driver.print_task driver)))
  done
X
# Only so that one order serves for compiling and for linking under ocamlopt; mlcc does not need it.
sed -i s/Parser.token/Parser_tokens.token/ keywords.mli
link_order Main
sorted=$(ocamldep -sort $(cat FILES)); printf "%s\n" $sorted > FILES
echo nat_stubs.c bng.c > EXTRA
# The input names two things that are registered by modules which this main leaves out.
(cd $U; sed -i '/^ *meta AC /d' stdlib/*.mlw stdlib/*/*.mlw; sed -i '/^model_parser /d' drivers/*.drv drivers/*.gen)
cat > WORKLOAD <<'X'
cd ../up/why3 && $EXE examples/quicksort.mlw examples/mergesort_array.mlw examples/binary_search.mlw examples/dijkstra.mlw | md5sum
X
