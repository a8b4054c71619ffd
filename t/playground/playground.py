"""What the tests of the playground share: its folder, its links, and a way to wait for it."""
from __future__ import annotations

import atexit
from pathlib import Path
from urllib.parse import urlencode

from browser import CHROMIUM, Browser
from tap import BUILD, MLCC, skip_all

FOLDER = BUILD / "playground"
PAGE = FOLDER / "index.html"
IS_SETTLED = "document.body.ariaBusy === 'false'"


def require_playground() -> None:
    if not PAGE.exists() or PAGE.stat().st_mtime < Path(MLCC).stat().st_mtime:
        skip_all("./bootstrap playground has not been run since mlcc was built")


def link(code: str, settings: str) -> str:
    return f"#{settings}&{urlencode({'code': code})}"


class Playground(Browser):
    def __init__(self) -> None:
        require_playground()
        if not CHROMIUM:
            skip_all("no chromium")
        super().__init__()
        atexit.register(self.close)

    def settle(self) -> None:
        self.until(IS_SETTLED)

    def visit(self, code: str, settings: str) -> None:
        """Opens a link in a fresh page, and waits for nothing."""
        self.load("Page.navigate", url="about:blank")
        self.open(PAGE, link(code, settings))

    def show(self, code: str, settings: str) -> None:
        self.visit(code, settings)
        self.settle()

    def text(self, selector: str) -> str:
        return "".join(self.texts(selector))

    def whole(self, pane: str) -> str:
        """All the text of an editor, which draws only the lines that are near the window."""
        return self.evaluate(f"document.querySelector('{pane} .cm-content').cmTile.view.state.doc.toString()")
