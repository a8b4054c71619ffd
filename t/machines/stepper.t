#!/usr/bin/env python3
"""The page of --trace=html, in a real browser."""
import atexit
import itertools
import re
import sys
from typing import Any

sys.path.append(f"{sys.path[0]}/..")
from browser import CHROMIUM, STARTS_IN_SIGHT, Browser
from miniml import ALL, on, output
from tap import ROOT, WORK, contains, equal, finish, skip_all, test

if not CHROMIUM:
    skip_all("no chromium")

SUMS = "(1 + 2) - (3 + 4)"
browser = Browser()
atexit.register(browser.close)
numbers = itertools.count()


def load(program: str | bytes, *flags: str, fragment: str = "", **options: Any) -> None:
    page = WORK / f"page{next(numbers)}.html"
    page.write_text(output(program, "--trace=html", *flags, **options), encoding="utf-8")
    browser.open(page, fragment)


def shows(selector: str, *texts: str) -> None:
    equal(browser.texts(selector), list(texts))


def is_at(step: int) -> None:
    equal(browser.texts("#position")[0].split()[1], str(step))
    equal(browser.each("#slider", "node.value"), [str(step)])


def example(name: str) -> str:
    return (ROOT / "examples" / "miniml" / f"{name}.mml").read_text(encoding="utf-8")


@test
def the_buttons_move_through_the_states() -> None:
    load(SUMS, on("c"))
    shows(".state", "□ ▶ 1 + 2 - (3 + 4)")
    browser.click("#back")
    is_at(0)
    browser.click("#forward")
    browser.click("#forward")
    shows(".state", "□; □ - (3 + 4); □ + 2 ▶ 1")
    browser.click("#back")
    shows(".state", "□; □ - (3 + 4) ▶ 1 + 2")
    shows(".outcome")
    browser.click("#last")
    browser.click("#forward")
    is_at(13)
    shows(".outcome", "After 13 steps, the value is -4")
    browser.click("#first")
    is_at(0)


@test
def the_keys_and_the_slider_move_too() -> None:
    load(SUMS, on("c"))
    for key, step in (("ArrowRight", 1), ("PageDown", 2), ("ArrowLeft", 1), ("End", 13), ("Home", 0)):
        browser.press(key)
        is_at(step)
    browser.click("#slider", across=6 / 13)
    is_at(6)
    shows(".state", "□; □ - (3 + 4) ◀ 3")
    browser.press("ArrowRight")
    is_at(7)


@test
def play_runs_to_the_end_and_can_be_paused() -> None:
    load(SUMS, on("contextual"), fragment="#1")
    is_at(1)
    browser.click("#play")
    shows("#play", "Pause")
    browser.until("byId('play').textContent === 'Play'")
    is_at(3)
    load("fix u. u", on("c"), "--max-steps=500", status=3)
    browser.press(" ")
    browser.until("position > 0")
    browser.press(" ")
    shows("#play", "Play")
    paused = browser.texts("#position")
    browser.evaluate("new Promise(done => setTimeout(done, 1.2 * PLAY_MILLISECONDS))")
    shows("#position", *paused)


@test
def the_rule_is_drawn_as_a_rule() -> None:
    load(SUMS, on("c"), fragment="#6")
    shows(".current > *", "n = n₁ ± n₂", "σ; n₁ ± □ ◀ n₂ ↦ σ ◀ n", "Op_val")
    premises, conclusion, name = browser.boxes(".current > *")
    assert premises["bottom"] <= conclusion["top"] and conclusion["right"] <= name["left"]
    equal(browser.each(".current > .conclusion", "getComputedStyle(node).borderTopStyle"), ["solid"])
    load("s z ++ z", on("rpn"), fragment="#4")
    shows(".current > .conclusion", "ρ, s U, V ▷ PLUS; P ↦ ρ, U, s V ▷ PLUS; P")


@test
def the_stack_is_a_stack_with_its_changes_highlighted() -> None:
    load(SUMS, on("c"), fragment="#4")
    shows(".stack .popped", "□ + 2")
    shows(".stack .item:not(.popped)", "1 + □", "□ - (3 + 4)")
    _, top, bottom = browser.boxes(".stack .item")
    assert top["bottom"] <= bottom["top"] and top["left"] == bottom["left"]
    shows(".stack .changed", "1 + □")
    shows(".state mark", "2")
    equal(len(set(browser.each(".stack .item", "getComputedStyle(node).backgroundColor"))), 2)
    browser.press("ArrowRight")
    shows(".stack .changed")
    browser.press("ArrowRight")
    shows(".stack .popped", "1 + □")


@test
def a_step_shows_all_that_it_pops_and_pushes() -> None:
    load("(5 + 0) + (1 + 2)", on("value-stack"), fragment="#6")
    shows(".current > .name", "op")
    shows(".stack:last-child .popped", "0", "5")
    shows(".stack:last-child .changed", "5")
    browser.press("ArrowRight")
    shows(".current > .name", "right")
    shows(".stack:last-child :is(.popped, .changed)")


@test
def the_cell_just_assigned_is_in_view_however_old() -> None:
    load("let sum = 0 in letrec f(n) = if zero?(n) then set sum = 7 else f (n - 1) in f 110",
         on("cks"))
    browser.press("End")
    browser.press("ArrowLeft")
    shows(".current > .name", "assign")
    contains(browser.texts(".store .omitted")[0], "more")
    shows(".store .changed .variable", "sum")
    assert browser.is_in_sight(".store .changed")


@test
def the_layout_holds_still_with_the_top_of_each_register_in_view() -> None:
    check = f"""(() => {{
        const places = new Set();
        for (let step = 0; step < lastStep; step++) {{
            show(step);
            const tops = [...document.querySelectorAll('.stack .items')]
                .map(box => box.querySelector(':scope > :not(.popped)'));
            const marks = [...document.querySelectorAll('.state')].map(box => box.querySelector('mark'));
            const rules = document.querySelectorAll('.current > .name');
            if (![...tops, ...marks.filter(Boolean), ...rules].every(node => {STARTS_IN_SIGHT}))
                return `hidden at step ${{step}}`;
            places.add([...document.querySelectorAll('.machine:first-child > *')]
                .map(node => node.getBoundingClientRect().top).join());
        }}
        return `${{places.size}} layout, ${{root.scrollHeight - innerHeight}} to scroll`;
    }})()"""
    for size in ((1920, 1080), (1280, 720)):
        browser.resize(*size)
        load(example("factorial"), on("c", "two-stack"))
        equal(browser.evaluate(check), "1 layout, 0 to scroll")


@test
def a_long_environment_does_not_hide_the_redex() -> None:
    load(example("factorial"), on("two-stack"), fragment="#160")
    shows(".state mark", "[…] ⊢ s (fst p)")
    contains(browser.each(".stack .item:has(mark)", "node.title")[0], "[iterate ↦ ⟨λn.")


@test
def the_store_and_the_environment_stand_apart() -> None:
    load("let a = 1 in let b = 2 in set a = b", on("cks"), fragment="#9")
    shows(".store .variable", "b", "a")
    equal(browser.each(".store .item", "node.lastChild.textContent"), ["1 ↦ 2", "0 ↦ 2"])
    shows(".store .changed .variable", "a")
    load("(lam x. lam y. x + y) 1 2", on("cek"), fragment="#6")
    shows(".environment .item", "y ↦ 2", "x ↦ 1")
    shows(".helper > .name", "k_call")


@test
def the_derivation_grows_from_its_leaves() -> None:
    load("(lam x. x) z", on("natural"), fragment="#2")
    shows(".derivation .inference:not(.open) > .name", "ev_lam", "ev_z")
    shows(".derivation .changed", "z ⇓ z*")
    *premises, root = browser.boxes(".derivation .conclusion")
    assert len(premises) == 3 and all(box["bottom"] <= root["top"] for box in premises)
    browser.press("End")
    shows(".derivation .open")


@test
def a_recursive_derivation_folds_around_the_current_judgment() -> None:
    load(example("factorial"), on("natural"))
    for step in range(1, browser.evaluate("lastStep") + 1, 7):
        browser.evaluate(f"show({step})")
        assert browser.is_in_sight(".derivation .changed")
        assert browser.is_in_sight(".conclusion:has(.changed) + .name")
        assert browser.boxes(".tree")[0]["width"] < 2500
    browser.press("End")
    assert "next rule" not in "".join(browser.texts("h3"))
    contains(browser.texts(".status")[0], "A star marks a value")
    drawn = len(browser.texts(".judgment"))
    browser.click(".fold")
    assert len(browser.texts(".judgment")) > drawn


@test
def machines_stand_side_by_side_and_move_together() -> None:
    load(SUMS, on("contextual", "two-stack"), fragment="#5")
    left, right = browser.boxes(".machine")
    assert left["top"] == right["top"] and left["right"] < right["left"]
    shows(".progress", "step 3 of 3", "step 5 of 10")
    shows(".state", "-4", "∅ ⊢ 3 + 4 :: (-) :: □ || 3 :: ■")


@test
def every_state_of_every_machine_is_drawn_within_the_window() -> None:
    load("fst <s z ++ z, z>", on(*ALL))
    for _ in range(browser.evaluate("lastStep")):
        browser.press("ArrowRight")
        assert browser.evaluate("root.scrollWidth <= innerWidth")
    shows(".outcome code", *["s z"] * len(ALL))


def is_dark_and_legible() -> bool:
    return browser.is_dark_and_legible("body, h2, h3, mark, button, .item, .name, .outcome")


@test
def it_is_legible_in_light_and_dark_and_on_a_projector() -> None:
    browser.prefer("dark")
    load(SUMS, on("c", "contextual"), fragment="#6")
    assert is_dark_and_legible()
    browser.click("#theme")
    assert not is_dark_and_legible()
    browser.prefer("light")
    browser.resize(1920, 1080)
    load(SUMS, on("c"))
    assert not is_dark_and_legible()
    size = "parseFloat(getComputedStyle(node).fontSize)"
    usual = browser.each(".state", size)[0]
    browser.click("#larger")
    assert 24 <= usual < browser.each(".state", size)[0]
    browser.resize(1280, 720)


@test
def program_text_stays_text() -> None:
    program = ("(* </script><img src=x onerror=\"document.title='run'\"> <!-- &amp; «\n@SCRIPT@\n*)\n"
               "let b = 1 in let script = 2 in <script, <b, b>>")
    load(program, on("cek", "natural"), fragment="#5", name="<i>&lt;.mml")
    shows("#source", program)
    shows("h1", "<i>&lt;.mml")
    shows("img, b, i")
    browser.press("End")
    shows(".outcome code", "<2, <1, 1>>", "<2, <1, 1>>")


@test
def a_long_trace_is_cut_and_says_so() -> None:
    load("(fix f. lam n. if zero?(n) then 0 else 1 + f (n - 1)) 1000", on("c", "natural"))
    browser.press("End")
    contains(" ".join(browser.texts(".cut, .proof h3")), "holds the first", "too large")
    assert browser.is_in_sight(".cut") and browser.is_in_sight(".outcome")
    equal(browser.texts("#position"), [browser.texts(".progress")[0]])
    shows(".outcome code", "1000", "1000")
    contains(browser.texts(".stack .omitted")[0], "more")


@test
def a_stuck_machine_says_why() -> None:
    load("let f = lam x. x + 1 in 2 + f true", on("c", "natural"), "--untyped", fragment="#99", status=3)
    equal([text.split(": ")[1] for text in browser.texts(".outcome")],
          ["+ needs integers, and got true"] * 2)
    shows(".closest > .name", "Op_val", "ev_op")
    shows(".derivation .stuck .subject", "true* + 1")
    equal(browser.texts(".machine:last-child .stack .item:not(.popped)")[0], "true* + 1 ⇓ ?")


@test
def the_space_bar_plays_after_a_click() -> None:
    load(SUMS, on("c"), fragment="#3")
    browser.click("#first")
    browser.press(" ")
    shows("#play", "Pause")


@test
def a_reload_keeps_the_step_and_the_theme() -> None:
    load(SUMS, on("c"))
    browser.click("#theme")
    browser.click("#forward")
    browser.until("location.hash === '#1'")
    browser.reload()
    is_at(1)
    assert is_dark_and_legible()


@test
def a_phone_has_one_row_of_buttons_for_a_finger() -> None:
    browser.resize(360, 740)
    load(SUMS, on("c"))
    buttons = browser.boxes("nav button")
    equal(len({box["top"] for box in buttons}), 1)
    assert all(min(box["width"], box["height"]) >= 44 and box["right"] <= 360 for box in buttons)
    browser.resize(1280, 720)


@test
def a_rule_shrinks_to_fit_a_phone() -> None:
    browser.resize(360, 700)
    load("(lam x. lam y. x + y) 1 2", on("cek"), fragment="#6")
    shows(".helper > .name", "k_call")
    rule, state = browser.each(".current, .state", "parseFloat(getComputedStyle(node).fontSize)")
    assert rule < state
    equal(browser.each(".rules", "node.scrollHeight - node.clientHeight"), [0])
    browser.resize(1280, 720)


@test
def no_page_asks_for_anything_or_raises_an_error() -> None:
    requested = [event["request"]["url"] for event in browser.seen("Network.requestWillBeSent")]
    pages = [url for url in requested if re.search(r"/page\d+\.html$", url)]
    equal((len(set(pages)), [url for url in requested if url not in pages]), (next(numbers), []))
    equal(browser.seen("Runtime.exceptionThrown") + browser.seen("Log.entryAdded"), [])


finish()
