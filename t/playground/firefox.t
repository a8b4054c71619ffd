#!/usr/bin/env python3
"""The stepper and the playground in Firefox, which is driven through its Marionette protocol."""
import atexit
import json
import os
import shutil
import socket
import subprocess
import sys
import time
from typing import Any

sys.path.append(f"{sys.path[0]}/..")
from playground import IS_SETTLED, PAGE, link, require_playground
from tap import MLCC, WORK, contains, equal, finish, printed_by, read, save, skip_all, test

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
PATIENCE_SECONDS = 120
END_KEY = "\ue010"
# Marionette takes any free port of the loopback address. Firefox resolves no host name.
PREFERENCES = {"marionette.port": 0, "network.dns.disabled": True, "network.proxy.type": 0,
               "network.connectivity-service.enabled": False, "network.captive-portal-service.enabled": False}

require_playground()
if not FIREFOX:
    skip_all("no firefox")


def start() -> Any:
    save("profile/user.js", "".join(f"user_pref({json.dumps(name)}, {json.dumps(value)});\n"
                                    for name, value in PREFERENCES.items()))
    process = subprocess.Popen([FIREFOX, "--headless", "--marionette", "--no-remote", "--profile", WORK / "profile"],
                               env={**os.environ, "HOME": str(WORK)}, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    atexit.register(lambda: (process.terminate(), process.wait()))
    port = WORK / "profile" / "MarionetteActivePort"
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (port.exists() and read(port)):
        assert process.poll() is None and time.monotonic() < deadline, "Firefox does not start"
        time.sleep(0.1)
    return socket.create_connection(("127.0.0.1", int(read(port))), PATIENCE_SECONDS).makefile("rwb")


def receive() -> Any:
    """A message is its length, a colon, and JSON."""
    length = b""
    while (digit := connection.read(1)) != b":":
        assert digit, "Firefox has gone"
        length += digit
    return json.loads(connection.read(int(length)))


def call(command: str, **parameters: Any) -> Any:
    message = json.dumps([0, 0, f"WebDriver:{command}", parameters]).encode()
    connection.write(b"%d:%s" % (len(message), message))
    connection.flush()
    _, _, error, result = receive()
    assert error is None, f"{command}: {error['message']}"
    return result.get("value") if isinstance(result, dict) else result


def element(selector: str) -> str:
    (identifier,) = call("FindElement", using="css selector", value=selector).values()
    return identifier


def text(selector: str) -> str:
    return call("GetElementProperty", id=element(selector), name="textContent")


def settle() -> None:
    call("ExecuteAsyncScript", script=f"setInterval(() => {IS_SETTLED} && arguments[0](), 20)", args=[])


def show(code: str, settings: str) -> None:
    call("Navigate", url="about:blank")
    call("Navigate", url=PAGE.resolve().as_uri() + link(code, settings))
    settle()


def steps_to_the_answer() -> None:
    call("ElementClick", id=element("#forward"))
    equal(text(".current > .name"), "Op")
    call("ElementSendKeys", id=element("#forward"), text=END_KEY)
    equal(text(".outcome"), "After 5 steps, the value is 3")


connection = start()
receive()
call("NewSession", timeouts={"implicit": 30_000, "script": 1000 * PATIENCE_SECONDS})


@test
def the_stepper_steps() -> None:
    printed_by(MLCC, "--machine=c", "--trace=html", save("sum.mml", "1 + 2"), "-o", "sum.html")
    call("Navigate", url=(WORK / "sum.html").as_uri())
    steps_to_the_answer()


@test
def the_playground_steps() -> None:
    show("1 + 2", "machine=c")
    call("SwitchToFrame", element=element("iframe"))
    steps_to_the_answer()


@test
def the_playground_runs_and_collects() -> None:
    show('let () = Gc.full_major (); Printf.printf "%d" (List.length (List.init 5 Fun.id))', "language=ocaml")
    equal(text("#output"), "5")


@test
def the_playground_compiles_and_points() -> None:
    show("let rec f n = if n = 0 then 0 else\nn * f (n - 1)\nlet () = exit (f (read_int ()))", "language=ocaml&view=compile")
    call("ElementClick", id=element("#editor .cm-line:nth-child(2)"))
    contains(text("#c .own"), "ml_int_sub")


@test
def the_playground_marks_an_error() -> None:
    show("let _ = 1 + true", "language=ocaml")
    equal(text(".cm-lintRange-error"), "true")


@test
def a_full_stack_gives_a_message() -> None:
    show(f"let _ = {'Some (' * 20_000}0{')' * 20_000}", "language=ocaml")
    contains(text("#status"), "nested too deeply")


finish()
