#!/bin/sh
# What a build does to files and processes, when it succeeds, fails or is interrupted.
. "$(dirname "$0")/../tap.sh"

mkdir temporary
TMPDIR=$PWD/temporary
export TMPDIR
echo 'let () = print_endline "hello"' >hello.ml
echo 'let () = 1 + "one"' >wrong.ml
echo 'let () = print_endline Helper.word' >main.ml
echo 'let word = "helped"' >helper.ml
cat hello.ml main.ml helper.ml >sources.before

# builds_and_prints TEXT OUTPUT ARGUMENT...
builds_and_prints() {
    wanted=$1 output=$2
    shift 2
    "$MLCC" "$@" && prints "$wanted" "./$output"
}

check 'a.out by default' builds_and_prints hello a.out hello.ml
check 'a missing file' says 1 'cannot read absent.ml' "$MLCC" absent.ml
check 'a missing stub' says 1 'cannot read absent.c' "$MLCC" hello.ml absent.c
check 'a missing C compiler' says 1 "cannot find the C compiler 'no-cc" "$MLCC" --cc=no-cc hello.ml
check 'the same from CC' says 1 "cannot find the C compiler 'no-cc" env CC=no-cc "$MLCC" hello.ml
check '--interp needs no C compiler' prints hello env CC=no-cc PATH=/none "$MLCC" --interp hello.ml
check 'a missing folder' says 1 'cannot write absent/hello' "$MLCC" hello.ml -o absent/hello
check 'a folder as output' says 1 'cannot write temporary' "$MLCC" hello.ml -o temporary
check 'a missing TMPDIR' says 1 'temporary folder' env TMPDIR=absent "$MLCC" hello.ml
if [ -w /dev/full ]; then
    check 'a full disk' says 1 'cannot write /dev/full' "$MLCC" --emit=c hello.ml -o /dev/full
fi

ln -s helper.ml link
check 'the output is the source' says 1 'would overwrite' "$MLCC" hello.ml -o ./hello.ml
check 'it leads to a module that is found' says 1 'would overwrite' "$MLCC" main.ml -o link
check 'it is another source' says 1 'name of a source' "$MLCC" hello.ml -o helper.ml
check 'the sources are as they were' prints "$(cat sources.before)" cat hello.ml main.ml helper.ml

echo precious >kept
echo 'external absent : unit -> unit = "no_such_stub" let () = absent ()' >unlinked.ml
echo 'not C' >broken.c
check 'a type error' says 1 'wrong.ml:1:' "$MLCC" wrong.ml -o kept
check 'a C compiler that fails' says 1 'false ended with exit status 1' "$MLCC" --cc=false hello.ml -o kept
check 'a stub that does not compile' says 1 'compiling broken.c failed' "$MLCC" hello.ml broken.c -o kept
check 'a stub that is not defined' says 1 no_such_stub "$MLCC" unlinked.ml -o kept
check 'the old output survives them all' prints precious cat kept

# This C compiler answers no question about itself. Asked to compile, it signals mlcc, and would then
# outlive it.
cat >slow-cc <<'END'
#!/bin/sh
[ $# -gt 2 ] || exit 1
echo $$ >slow-cc.pid
touch "$TMPDIR/leftover"
kill "-$1" $PPID
exec sleep 60
END
chmod +x slow-cc
is_interrupted() {
    "$MLCC" -j1 --cc="./slow-cc $1" hello.ml -o kept
    [ "$(kill -l $?)" = "$1" ] && ! kill -0 "$(cat slow-cc.pid)" && prints precious cat kept
}
check 'SIGTERM stops the C compiler too' is_interrupted TERM
check 'so does SIGHUP' is_interrupted HUP

# shellcheck disable=SC2016 # No shell may expand this name.
odd='it'\''s "$(touch owned)" */ ü'
mkdir -p "$odd"
cp hello.ml "$odd/-a b.ml"
check 'a file name is only a name' builds_and_prints hello "$odd/out" -w -g "$odd/-a b.ml" -o "$odd/out"
check 'and no shell saw it' test ! -e owned

build_twice_at_once() {
    mkdir one two && cp hello.ml one/same.ml && echo 'let () = print_int 2' >two/same.ml
    (cd one && exec "$MLCC" -O0 same.ml) &
    (cd two && exec "$MLCC" -O0 same.ml) && wait $! && prints hello one/a.out && prints 2 two/a.out
}
check 'two builds at once do not collide' build_twice_at_once

"$MLCC" --emit=c main.ml -o first.c
check 'equal input gives equal C' prints "$(cat first.c)" env -i "$MLCC" -j7 --emit=c main.ml

cat >Makefile <<END
main: ; "$MLCC" -O0 -MD main.ml -o main
-include main.d
END
follows_dependencies() {
    make && prints helped ./main && make -q && touch -t 200001010000 main ./*.ml || return
    echo 'let word = "changed"' >helper.ml
    make && prints changed ./main
}
check_with make '-MD lets make see a module that was found' follows_dependencies

hits_the_cache() (
    export CCACHE_DIR="$PWD/cache" CCACHE_STATSLOG="$PWD/cache.log"
    unset CCACHE_DISABLE
    "$MLCC" --cc='ccache cc' main.ml -o main && rm cache.log &&
        "$MLCC" --cc='ccache cc' main.ml -o main && grep cache_hit cache.log && ! grep '^cache_miss' cache.log
)
check_with ccache 'a second build comes from ccache' hits_the_cache

cat >echo.ml <<'END'
let () =
  print_endline (String.concat "," (Array.to_list Sys.argv));
  print_endline (read_line ());
  exit 7
END
with_input() {
    echo typed | "$@"
}
for action in --run --interp; do
    check "$action passes arguments, input and status" \
        says 7 "$(printf 'echo.ml,a b,-o\ntyped')" with_input "$MLCC" $action echo.ml -- 'a b' -o
done
check '--compare gives both the input' says 0 typed with_input "$MLCC" -O0 --compare echo.ml
without_input() {
    "$@" <&-
}
check '--compare needs no standard input' says 0 hello without_input "$MLCC" -O0 --compare hello.ml

# The second run finds the file that the first one made.
cat >differs.ml <<'END'
let () =
  print_endline "same";
  print_endline (string_of_bool (Sys.file_exists "mark"));
  close_out (open_out "mark")
END
check '--compare shows the line that differs' says 4 'line 2' "$MLCC" -O0 --compare differs.ml
echo 'let () = if Sys.file_exists "mark" then Sys.remove "mark" else exit 1' >ends.ml
check '--compare sees the status' says 4 'end differently' "$MLCC" -O0 --compare ends.ml
check '--interp refuses stubs' says 1 'cannot run the C' "$MLCC" --interp unlinked.ml broken.c

check 'nothing is left in TMPDIR' prints '' ls -A temporary
check 'nor beside the outputs' prints '' find . -name '.mlcc-*'

cat >again.ml <<'END'
let () =
  if Array.length Sys.argv > 1 then print_string Sys.argv.(1)
  else exit (Sys.command (Filename.quote_command Sys.executable_name [ "again" ]))
END
if [ -e /proc/self/exe ]; then
    check 'under --run, a program can execute itself' prints again "$MLCC" --run again.ml
else
    skip 'under --run, a program can execute itself' 'no /proc'
fi

finish
