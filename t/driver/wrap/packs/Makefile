program: tools.cmxa main.txt
	printf '%s\n' -I sub tools.cmxa -impl main.txt >arguments
	ocamlopt -O3 -inline 50 -w -a -pp 'sed s/@WHO@/world/' -open Tools -args arguments -o $@

tools.cmxa: tools.cmx twice.c
	ocamlopt -c twice.c
	ar rcs libtwice.a twice.o
	ocamlopt -a tools.cmx -cclib -ltwice -ccopt '-L$$CAMLORIGIN' -o $@

tools.cmx: sub/types.mli sub/early.ml sub/list.ml sub/late.mli sub/late.ml
	ocamlc -c sub/types.mli
	ocamlopt -I sub -for-pack Tools -c sub/early.ml sub/list.ml
	ocamlc -I sub -c sub/late.mli
	ocamlopt -I sub -for-pack Tools -noassert -c sub/late.ml
	ocamlopt -I sub -pack sub/types.cmi sub/early.cmx sub/list.cmx sub/late.cmx -o $@
	rm sub/*.cm? sub/*.ml sub/*.mli
