# The same program without dune. Shapes is then a pack.
FLAGS = -I shapes -I +str -I +unix -I +threads

program:
	ocamlopt $(FLAGS) -c shapes/words.mli shapes/pair_stub.c
	ocamlopt $(FLAGS) -for-pack Shapes -c -cmi-file shapes/words.cmi shapes/words.ml
	ocamlopt $(FLAGS) -for-pack Shapes -c shapes/stream.ml
	ocamlopt -pack shapes/words.cmx shapes/stream.cmx -o shapes.cmx
	ocamlopt $(FLAGS) -ppx cp str.cmxa unix.cmxa threads.cmxa shapes.cmx pair_stub.o app/main.ml -o $@
