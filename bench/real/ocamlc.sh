# shellcheck shell=sh disable=SC2013,SC2016,SC2034,SC2035,SC2046,SC2086,SC2153,SC2154,SC2164
# OCaml 4.13.1's bytecode compiler, on its own type checker.
unpack ocaml
cd "$W/up/ocaml"
[ -f Makefile.config ] || ./configure >/dev/null
make -s -C utils config.ml
make -s utils/domainstate.ml utils/domainstate.mli
make -s -C runtime primitives
for d in utils parsing typing lambda file_formats bytecomp driver; do cp $d/*.ml $d/*.mli "$F" 2>/dev/null || :; done
sh lambda/generate_runtimedef.sh runtime/caml/fail.h runtime/primitives > "$F/runtimedef.ml"
ocamllex -q parsing/lexer.mll -o "$F/lexer.ml"
ocamllex -q tools/make_opcodes.mll -o "$W/make_opcodes.ml"
ocaml "$W/make_opcodes.ml" -opcodes < runtime/caml/instruct.h > "$F/opcodes.ml"
for x in ml mli; do
  cp boot/menhir/menhirLib.$x "$F/camlinternalMenhirLib.$x"
  sed s/MenhirLib/CamlinternalMenhirLib/g boot/menhir/parser.$x > "$F/parser.$x"
done
units=$(printf 'include compilerlibs/Makefile.compilerlibs\nunits:\n\t@echo $(COMMON) $(BYTECOMP) driver/main.cmo\n' | make -s -f - units)
cd "$F"
for u in $units; do u=$(basename $u .cmo); echo $u.ml; done > ORDER
for f in *.ml; do grep -qx $f ORDER || rm -f $f ${f}i; done
rm -f cmx*_format.mli
{ ocamldep -sort *.mli | tr " " "\n" | grep .; cat ORDER; } > FILES
rm ORDER
# The workload's input: the compiler's own sources, with interfaces made by the installed ocamlc.
rm -rf "$W/in"; mkdir "$W/in"; cp $(cat FILES) "$W/in"
(cd "$W/in" && ocamlc -w -a -c $(ocamldep -sort *.mli) cmt2annot.ml)
# What mlcc needs (both compilers get the same sources): its library has no CamlinternalFormat,
# whose parser Typecore calls, and no CamlinternalOO, whose type impl Translclass uses.
L=$W/up/ocaml/stdlib
cp $L/camlinternalFormatBasics.ml real_format_basics.ml
sed -e 's/CamlinternalFormatBasics/Real_format_basics/g' \
    -e 's/^let open_box_of_string /let failwith_message fmt = Printf.ksprintf failwith fmt\n&/' $L/camlinternalFormat.ml > real_format.ml
sed -n '/^type impl =/,/Closure/p' $L/camlinternalOO.ml | sed 's/of closure/of Obj.t/' > real_oo.ml
sed -i -e 's/CamlinternalFormatBasics\.(CamlinternalFormat\.(/Real_format_basics.(Real_format.(/' \
       -e 's/ CamlinternalFormatBasics\.fmt / Real_format_basics.fmt /' typecore.ml
sed -i 's/^  open CamlinternalOO/  open Real_oo/' translclass.ml
sed -i 's/^config.ml$/real_format_basics.ml\nreal_format.ml\nreal_oo.ml\n&/' FILES
# Six primitives that only OCaml's own tools use; the workload calls none but the first.
sed -i 's/^external time_include_children.*/let time_include_children (_ : bool) = Sys.time ()/' profile.ml
sed -i 's/^external terminfo_rows.*/let terminfo_rows (_ : out_channel) = -1/' terminfo.ml
perl -0pi -e 's/external (dll_open|dll_close|dll_sym|add_primitive):([^=]*)= "\w+"/let $1 :$2= fun _ -> failwith "$1"/g' dll.ml
cat > WORKLOAD <<'X'
# Prints what must be the same for every compiler.
cd ../in && rm -f *.cmo && OCAMLLIB=/usr/lib/ocaml $EXE -w -a -c type*.mli type*.ml ctype.ml env.ml matching.ml parmatch.ml printtyp.ml && md5sum *.cmo type*.cmi
X
