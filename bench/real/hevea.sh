# shellcheck shell=sh disable=SC2013,SC2016,SC2034,SC2035,SC2046,SC2086,SC2153,SC2154,SC2164
# HeVeA: LaTeX to HTML.
unpack hevea; U=$W/up/hevea
cp $U/*.ml $U/*.mli $U/*.mll .
for f in *.mll; do ocamllex -q $f; done
link_order Hevea
# A long document: the body of an example, many times.
{ sed -n '1,/\\begin{document}/p' $U/examples/sym.tex
  for i in $(seq 20); do sed '1,/\\begin{document}/d; /\\end{document}/,$d' $U/examples/sym.tex; done
  printf '%s\n' '\end{document}'; } > $U/examples/long.tex
cat > WORKLOAD <<'X'
# The sed drops the command line and the date.
cd ../up/hevea/examples && rm -f long.h* && HEVEADIR=.. $EXE -s -s -o long.html long.tex 2>&1 | md5sum && sed '/command line/d' long.html | md5sum
X
