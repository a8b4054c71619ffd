"""Drives headless Chromium over its debugging pipe, with nothing but the standard library."""
from __future__ import annotations

import base64
import contextlib
import json
import os
import re
import select
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Iterator

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
PATIENCE_SECONDS = 120
KEY_CODES = {"ArrowLeft": 37, "ArrowRight": 39, "Home": 36, "End": 35, "PageDown": 34, " ": 32,
             "Tab": 9, "Enter": 13, "Escape": 27, "a": 65}
CONTROL = 2

# Whether nothing clips or covers the first line of `node`.
STARTS_IN_SIGHT = """(box => node.contains(document.elementFromPoint(
    box.left + box.width / 2, box.top + Math.min(box.height / 2, 10))))(node.getClientRects()[0])"""

# The colours of the text of `node`, and of what is behind it.
COLOURS = """(() => {
    let ground = node;
    while (getComputedStyle(ground).backgroundColor === 'rgba(0, 0, 0, 0)')
        ground = ground.parentElement;
    return [getComputedStyle(node).color, getComputedStyle(ground).backgroundColor];
})()"""


def luminance(colour: str) -> float:
    shares = [int(channel) / 255 for channel in re.findall(r"\d+", colour)[:3]]
    linear = [x / 12.92 if x <= 0.04045 else ((x + 0.055) / 1.055) ** 2.4 for x in shares]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


class Browser:
    """One tab. Clicks and keys arrive as a user's do, and every event is kept in `events`."""

    def __init__(self) -> None:
        self.profile = tempfile.TemporaryDirectory()
        self.events: list[dict[str, Any]] = []
        self.unread = b""
        self.sent = 0
        self.session = None
        self.context: dict[str, int] = {}
        # Chromium reads commands from descriptor 3 and answers on 4. It resolves no host name, and
        # keeps frames in the tab's process. As root it starts only without its sandbox.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", str(CHROMIUM),
             "--headless", "--disable-gpu", "--disable-dev-shm-usage",
             *["--no-sandbox"] * (os.geteuid() == 0), "--disable-features=IsolateSandboxedIframes",
             "--disable-background-networking", "--disable-component-update", "--no-first-run",
             "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
             "--remote-debugging-pipe", f"--user-data-dir={self.profile.name}"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        for domain in ("Page", "Network", "Runtime", "Log"):
            self.call(f"{domain}.enable")
        self.resize(1280, 720)

    def close(self) -> None:
        self.session = None
        self.send("Browser.close", {})
        try:
            self.process.wait(10)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        shutil.rmtree(self.profile.name, ignore_errors=True)

    def send(self, method: str, parameters: dict[str, Any]) -> None:
        self.sent += 1
        message = {"id": self.sent, "method": method, "params": parameters}
        if self.session:
            message["sessionId"] = self.session
        self.process.stdin.write(json.dumps(message).encode() + b"\0")

    def receive(self) -> dict[str, Any]:
        while b"\0" not in self.unread:
            ready = select.select([self.process.stdout], [], [], PATIENCE_SECONDS)[0]
            more = os.read(self.process.stdout.fileno(), 1 << 20) if ready else b""
            if not more:
                raise RuntimeError("Chromium does not answer")
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method: str, **parameters: Any) -> dict[str, Any]:
        self.send(method, parameters)
        while (message := self.receive()).get("id") != self.sent:
            pass
        if "error" in message:
            raise RuntimeError(f"{method}: {message['error']}")
        return message["result"]

    def seen(self, method: str) -> list[dict[str, Any]]:
        return [event["params"] for event in self.events if event["method"] == method]

    def open(self, path: Path, fragment: str = "") -> None:
        self.load("Page.navigate", url=path.resolve().as_uri() + fragment)

    def reload(self) -> None:
        self.load("Page.reload")

    def load(self, method: str, **parameters: Any) -> None:
        loads = len(self.seen("Page.loadEventFired"))
        self.call(method, **parameters)
        while len(self.seen("Page.loadEventFired")) == loads:
            self.receive()

    def evaluate(self, expression: str) -> Any:
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True,
                          awaitPromise=True, **self.context)
        if "exceptionDetails" in reply:
            raise RuntimeError(f"{expression}: {reply['result'].get('description')}")
        return reply["result"].get("value")

    def until(self, condition: str) -> None:
        assert self.evaluate(f"""new Promise(done => {{
            const poll = setInterval(() => ({condition}) && (clearInterval(poll), done(true)), 20);
            setTimeout(done, {PATIENCE_SECONDS * 900}, false);
        }})"""), f"it never came true that {condition}"

    @contextlib.contextmanager
    def in_frame(self) -> Iterator[None]:
        """Looks at the page's one frame in place of the page."""
        (child,) = self.call("Page.getFrameTree")["frameTree"]["childFrames"]
        world = self.call("Page.createIsolatedWorld", frameId=child["frame"]["id"])
        self.context = {"contextId": world["executionContextId"]}
        try:
            yield
        finally:
            self.context = {}

    def each(self, selector: str, expression: str) -> list[Any]:
        """The expression for each `node` that the selector matches."""
        return self.evaluate(
            f"[...document.querySelectorAll({json.dumps(selector)})].map(node => {expression})")

    def texts(self, selector: str) -> list[str]:
        return self.each(selector, "node.textContent")

    def boxes(self, selector: str) -> list[dict[str, float]]:
        return self.each(selector, "node.getBoundingClientRect().toJSON()")

    def is_in_sight(self, selector: str) -> bool:
        return set(self.each(selector, STARTS_IN_SIGHT)) == {True}

    def is_dark_and_legible(self, selector: str) -> bool:
        """The text of what matches must reach the contrast of 4.5 that WCAG 2 asks for."""
        for pair in self.each(selector, COLOURS):
            darker, lighter = sorted(map(luminance, pair))
            assert (lighter + 0.05) / (darker + 0.05) >= 4.5, pair
        return luminance(self.each("body", COLOURS)[0][1]) < 0.5

    def click(self, selector: str, across: float = 0.5) -> None:
        box = self.boxes(selector)[0]
        self.click_at(box["left"] + across * box["width"], box["top"] + box["height"] / 2)

    def move_to(self, x: float, y: float) -> None:
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)

    def click_at(self, x: float, y: float) -> None:
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, x=x, y=y)

    def press(self, key: str, modifiers: int = 0) -> None:
        text = "\r" if key == "Enter" and not modifiers else ""
        for kind in ("keyDown", "keyUp"):
            self.call("Input.dispatchKeyEvent", type=kind, key=key, modifiers=modifiers, text=text,
                      windowsVirtualKeyCode=KEY_CODES[key])

    def type(self, text: str) -> None:
        self.call("Input.insertText", text=text)

    def resize(self, width: int, height: int) -> None:
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def prefer(self, scheme: str) -> None:
        self.call("Emulation.setEmulatedMedia",
                  features=[{"name": "prefers-color-scheme", "value": scheme}])

    def screenshot(self, path: Path) -> None:
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
