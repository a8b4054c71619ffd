# shellcheck shell=sh
# Helpers for a TAP script, which starts with `. "$(dirname "$0")/tap.sh"` and ends with `finish`.
# The script then runs in an empty folder that is removed afterwards, with or without t/harness.

top_srcdir=$(cd "$(dirname "$0")/../.." && pwd)
top_builddir=${top_builddir:-$top_srcdir/build}
MLCC=${MLCC:-$top_builddir/mlcc}

tap_folder=$(mktemp -d)
trap 'cd / && chmod -R u+w "$tap_folder" && rm -rf "$tap_folder"' EXIT
mkdir "$tap_folder/work"
cd "$tap_folder/work" || exit
tap_count=0
tap_failures=0

# check NAME COMMAND...: the command succeeds.
check() {
    tap_count=$((tap_count + 1))
    tap_name=$1
    shift
    if "$@" >"$tap_folder/log" 2>&1; then
        echo "ok $tap_count - $tap_name"
    else
        echo "not ok $tap_count - $tap_name"
        tap_failures=$((tap_failures + 1))
        tail -n 40 "$tap_folder/log" | sed 's/^/# /'
    fi
}

# check_with 'TOOL...' NAME COMMAND...: the same, but skipped where a tool is absent.
check_with() {
    for tap_tool in $1; do
        if ! command -v "$tap_tool" >/dev/null; then
            skip "$2" "no $tap_tool"
            return
        fi
    done
    shift
    check "$@"
}

# skip NAME REASON
skip() {
    tap_count=$((tap_count + 1))
    echo "ok $tap_count - $1 # SKIP $2"
}

# prints TEXT COMMAND...: the command succeeds, and its standard output is the text.
prints() {
    tap_wanted=$1
    shift
    tap_got=$("$@") || { echo "exit $? from $*" && return 1; }
    [ "$tap_got" = "$tap_wanted" ] && return
    printf 'got:\n%s\nwanted:\n%s\n' "$tap_got" "$tap_wanted"
    return 1
}

# says STATUS TEXT COMMAND...: the command exits with the status, and the text is in its output or
# its messages.
says() {
    tap_wanted_status=$1
    tap_wanted=$2
    shift 2
    tap_got=$("$@" 2>&1)
    tap_status=$?
    case $tap_status:$tap_got in "$tap_wanted_status":*"$tap_wanted"*) return ;; esac
    printf 'got exit %s and:\n%s\nwanted exit %s and:\n%s\n' \
        "$tap_status" "$tap_got" "$tap_wanted_status" "$tap_wanted"
    return 1
}

finish() {
    echo "1..$tap_count"
    [ "$tap_failures" = 0 ]
}
