#!/usr/bin/env python3
"""The toplevel on a pseudo-terminal, with each line editor and with none."""
from __future__ import annotations

import ctypes.util
import fcntl
import os
import pty
import re
import select
import signal
import struct
import sys
import termios
import time
from contextlib import contextmanager
from typing import Iterator

sys.path.append(f"{sys.path[0]}/..")
from tap import MLCC, WORK, Skip, check, contains, equal, finish, printed_by, read, save

CONTROL_A, CONTROL_C, CONTROL_D, UP = "\x01", "\x03", "\x04", "\x1b[A"
ESCAPE_SEQUENCE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z@]|\r")
PATIENCE = 60
LOCAL_MODES = 3


class Terminal:
    def __init__(self, editor: str) -> None:
        self.unread = ""
        self.edits = editor != "none"
        self.process, self.master = pty.fork()
        if self.process == 0:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", 24, 200, 0, 0))
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.chdir(WORK)
            os.execve(MLCC, [MLCC], {**os.environ, "MLCC_LINE_EDITOR": editor, "TERM": "xterm", "LC_ALL": "C.UTF-8",
                                     "HOME": str(WORK), "XDG_STATE_HOME": str(WORK / editor)})

    def expect(self, text: str) -> None:
        """Waits for the text, and forgets all up to its end."""
        while text not in (shown := ESCAPE_SEQUENCE.sub("", self.unread)):
            assert select.select([self.master], [], [], PATIENCE)[0], f"no {text!r} in {shown!r}"
            self.unread += os.read(self.master, 4096).decode(errors="replace")
        self.unread = shown.partition(text)[2]

    def send(self, keys: str) -> None:
        """An editor may show its prompt before it takes the terminal out of its mode for lines."""
        deadline = time.monotonic() + PATIENCE
        while self.edits and termios.tcgetattr(self.master)[LOCAL_MODES] & termios.ICANON:
            assert time.monotonic() < deadline, "no editor has the terminal"
            time.sleep(0.002)
        os.write(self.master, keys.encode())

    def enter(self, keys: str, answer: str) -> None:
        self.send(keys)
        self.expect(answer)
        self.expect("# ")


@contextmanager
def toplevel(editor: str) -> Iterator[Terminal]:
    """A session that Ctrl-D ends with the status 0."""
    if editor != "none" and not ctypes.util.find_library(editor.removeprefix("lib")):
        raise Skip(f"no {editor}")
    terminal = Terminal(editor)
    try:
        terminal.expect("#help;;\n\n# ")
        yield terminal
        terminal.send(CONTROL_D)
        terminal.expect("\n")
    except BaseException:
        os.kill(terminal.process, signal.SIGKILL)
        raise
    finally:
        status = os.waitpid(terminal.process, 0)[1]
        os.close(terminal.master)
    equal(status, 0)


def converses(editor: str) -> None:
    with toplevel(editor) as terminal:
        terminal.send("let x =\n")
        terminal.expect("let x =\n  ")
        terminal.enter("1;;\n", "val x : int = 1\n")
        terminal.enter('String.length "é";;\n', "- : int = 2\n")


def is_interrupted(editor: str) -> None:
    with toplevel(editor) as terminal:
        terminal.enter("let x = 1;;\n", "val x")
        terminal.send('let x = print_endline (String.uppercase_ascii "running"); while true do () done;;\n')
        terminal.expect("RUNNING")
        os.write(terminal.master, CONTROL_C.encode())
        terminal.expect("Interrupted.\n# ")
        terminal.send("let y = (\n")
        terminal.expect("(\n  ")
        terminal.send("half")
        terminal.expect("half")
        terminal.enter(CONTROL_C, "Interrupted.\n")
        terminal.enter("x;;\n", "- : int = 1\n")


def edits_and_completes(editor: str) -> None:
    save("completed_file.ml", "")
    with toplevel(editor) as terminal:
        terminal.enter(f"+ 2;;{CONTROL_A}40 \n", "- : int = 42\n")
        terminal.enter("let a_long_name = 7;;\n", "val a_long_name")
        terminal.enter("1+a_lo\t;;\n", "- : int = 8\n")
        terminal.enter("Hashtb\t.lengt\t;;\n", "Hashtbl.t -> int = <fun>\n")
        terminal.enter("(*Absent.x\t*) 3;;\n", "- : int = 3\n")
        terminal.send('#use "completed_fi\t')
        terminal.expect("le.ml")
        terminal.enter(CONTROL_C, "Interrupted.\n")
        terminal.enter("#hel\t;;\n", "print this list")


def keeps_history(editor: str) -> None:
    save(f"{editor}/mlcc/history", "".join(f"{i};;\n" for i in range(3000)))
    with toplevel(editor) as terminal:
        terminal.enter("6 * 7;;\n", "- : int = 42\n")
    with toplevel(editor) as terminal:
        terminal.enter(f"{UP}\n", "- : int = 42\n")
        terminal.enter(f"{UP}{UP}\n", "- : int = 2999\n")
    equal(read(f"{editor}/mlcc/history").count("\n"), 1002)


def links_no_editor() -> None:
    libraries = printed_by("ldd", MLCC)
    contains(libraries, "libc")
    assert "libedit" not in libraries and "readline" not in libraries, libraries


for name in ("libedit", "readline", "none"):
    for case in (converses, is_interrupted, *((edits_and_completes, keeps_history) if name != "none" else ())):
        check(f"{name}: {case.__name__.replace('_', ' ')}", case, name)
check("mlcc itself links no editor", links_no_editor, needs="ldd")
finish()
