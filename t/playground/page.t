#!/usr/bin/env python3
"""The playground in Chromium, used as a student would."""
import functools
import gzip
import http.server
import re
import sys
import threading

sys.path.append(f"{sys.path[0]}/..")
from browser import CONTROL
from playground import FOLDER, PAGE, Playground, link
from tap import ROOT, contains, equal, finish, read, test

page = Playground()
OCAML = "language=ocaml"
SIZE = read(ROOT / "playground" / "examples" / "size.ml")
STAGES = "language=ocaml&view=compile&off=unroll"


def click(selector: str) -> None:
    page.click(selector)
    page.settle()


def retype(code: str) -> None:
    page.click("#editor")
    page.press("a", CONTROL)
    page.type(code)
    page.until(f"new URLSearchParams(location.hash.slice(1)).get('code') === {code!r}")
    page.settle()


def in_stepper(selector: str) -> list[str]:
    page.until("document.querySelectorAll('iframe').length === 1")
    with page.in_frame():
        page.until("document.querySelector('.machine')")
        return page.texts(selector)


def at_the_end(selector: str) -> list[str]:
    """Steps to the end with the keyboard."""
    in_stepper("h2")
    page.click("iframe")
    page.press("End")
    return in_stepper(selector)


def place_of(text: str, pane: str = "#editor") -> tuple[float, float]:
    """The middle of the first character of some text that is drawn in one line."""
    return page.evaluate(f"""(() => {{
        const line = [...document.querySelectorAll('{pane} .cm-line')].find(line => line.textContent.includes({text!r}));
        line.scrollIntoView({{block: 'nearest'}});
        let at = line.textContent.indexOf({text!r});
        const nodes = document.createTreeWalker(line, NodeFilter.SHOW_TEXT), range = new Range();
        while (nodes.nextNode().length <= at) at -= nodes.currentNode.length;
        range.setStart(nodes.currentNode, at);
        range.setEnd(nodes.currentNode, at + 1);
        const box = range.getBoundingClientRect();
        return [box.left + box.width / 2, box.top + box.height / 2];
    }})()""")


def marked(pane: str, kind: str = "own") -> list[str]:
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return [re.sub(r"(?<=[/_k])\d+", "N", text.strip()) for text in page.texts(f"{pane} .{kind}")]


def is_still_usable() -> None:
    retype("let () = print_int (6 * 7)")
    click("#start")
    equal((page.text("#output"), page.text("#status")), ("42", "The program has ended."))


@test
def it_opens_on_an_example_in_the_stepper() -> None:
    page.open(PAGE)
    page.settle()
    equal(page.each("#examples", "node.value"), ["double.mml"])
    contains(" ".join(page.texts("#editor .tok-keyword")), "fix", "lam", "case")
    contains(page.text("#editor .tok-comment"), "Doubles a natural number.")
    equal(at_the_end(".outcome code"), ["s (s (s (s z)))"])


@test
def an_edit_runs_again() -> None:
    page.show("1 + 2", "machine=cek")
    retype("(lam x. x + x) 21")
    equal(at_the_end(".outcome code"), ["42"])


@test
def machines_and_strategies_can_be_chosen() -> None:
    page.show("(lam x. 7) (1 + 1)", "machine=c")
    page.click("#machine-menu summary")
    equal(len(page.texts("[name=machine]")), 14)
    click("[value=contextual]")
    page.press("Escape")
    equal(page.text("#chosen"), "contextual, c")
    equal(in_stepper("h2, .progress")[:3], ["contextual", "step 0 of 2", "c"])
    click("[value=by-name]")
    equal(in_stepper(".progress")[0], "step 0 of 1")
    click("[value=verify]")
    equal(page.texts("#verdicts b"), ["ok"] * 4 + ["skipped"])
    contains(page.text("#verdicts"), "4 machines give 7")


@test
def a_machine_that_lacks_a_rule_says_so_in_place() -> None:
    page.show("let x = 1 in set x = 2", "machine=cek")
    equal(page.text(".cm-lintRange-error"), "set x = 2")
    contains(page.text("#messages"), "cks does")
    page.show("1", "")
    contains(page.text("#stepper"), "Choose a machine")


@test
def an_untyped_program_can_get_stuck() -> None:
    page.show("1 + true", "machine=c")
    equal(page.text(".cm-lintRange-error"), "true")
    click("[value=untyped]")
    equal(page.text("#messages"), "")
    contains(at_the_end(".outcome")[0], "+ needs integers, and got true")


@test
def errors_and_warnings_are_marked_in_place() -> None:
    page.show('let length = 1\nlet _ = ("😀é", lenght)', OCAML)
    equal(page.text(".cm-lintRange-error"), "lenght")
    contains(page.text("#messages"), "error, line 2: ", "hint: ", "length")
    page.click("#messages button")
    equal(page.evaluate("getSelection().toString()"), "lenght")
    retype("let f = function 0 -> 1")
    equal(page.texts(".cm-lintRange-error"), [])
    equal(page.text(".cm-lintRange-warning"), "function 0 -> 1")


@test
def ocaml_reads_its_input_and_reports_its_end() -> None:
    page.show('let () = print_endline (read_line () ^ "é"); flush stdout; raise Not_found', f"{OCAML}&input=caf")
    equal(page.text("#output .stdout"), "café\n")
    contains(page.text("#output .stderr"), "Not_found", '"main.ml", line 1')
    equal(page.text("#status"), "The program has ended with status 2.")


@test
def pointing_marks_the_continuation_the_frame_and_the_c() -> None:
    page.show(SIZE, STAGES)
    panes = page.boxes("#program, .listing")
    assert all(left["right"] < right["left"] and left["top"] == right["top"] for left, right in zip(panes, panes[1:]))
    page.move_to(*place_of("ize right"))
    equal(marked("#editor"), ["size right"])
    equal(marked("#cps"), ["apply(Main.size/N, right/N) then kN", "kN(/N):"])
    contains(marked("#frames")[0], "after the call: frame(left/N)")
    contains("\n".join(marked("#c")), "r = fn_Main_size(hp, right_N);", "ml_save1(", "case 1: left_N = ml_frame[0]")
    assert page.is_in_sight("#cps .own") and page.is_in_sight("#frames .own")
    page.move_to(*place_of("| Node (left"))
    contains("\n".join(marked("#cps", "inner")), "int_add")
    page.move_to(0, 0)
    equal(marked("main"), [])


@test
def a_line_of_c_leads_back_to_its_source() -> None:
    page.show(SIZE, STAGES)
    page.click_at(*place_of("ize right"))
    marked("#c")
    page.click_at(*place_of("ml_int_add", "#c"))
    equal(marked("#editor"), ["size left + size right"])
    contains(marked("#cps")[0], "int_add")


@test
def mini_ml_has_stages_too() -> None:
    page.show(read(ROOT / "playground" / "examples" / "triangle.mml"), "view=compile&off=unroll")
    page.click_at(*place_of("riangle (n - 1)"))
    contains(marked("#frames")[0], "after the call: frame(n/N)")
    contains(page.text("#status"), "“triangle (n - 1)” became 3 lines of CPS")
    page.click("#frames summary")
    assert page.boxes("#frames")[0]["width"] < 120
    assert "thunk" not in page.whole("#cps")
    click("[value=by-name]")
    contains(page.whole("#cps"), "thunk")
    retype("1 + 2")
    contains(page.text("#status"), "left only the answer")


@test
def passes_turn_on_and_off() -> None:
    page.show(read(ROOT / "playground" / "examples" / "sum.ml"), f"{OCAML}&view=compile")
    assert "mutable_block0(0)" not in page.whole("#cps")
    click("[value=promote]")
    contains(page.whole("#cps"), "mutable_block0(0)")
    assert "#include" not in page.whole("#c")
    click("[value=library]")
    contains(page.whole("#c"), "#include")


@test
def the_address_holds_the_program_and_the_settings() -> None:
    code = "(* 100% &code=# é😀 + *)\nlet () = ()"
    page.show("", STAGES)
    retype(code)
    click("[value=inline]")
    address = page.evaluate("location.hash")
    page.load("Page.navigate", url="about:blank")
    page.open(PAGE, address)
    page.settle()
    equal(page.whole("#editor"), code)
    equal(page.each("input[type=radio]:checked, [name=off]:not(:checked)", "node.value"),
          ["ocaml", "compile", "inline", "unroll"])


@test
def back_returns_from_an_example() -> None:
    page.show("1 + 1", "machine=c")
    page.evaluate("examples.value = 'queens.ml'; examples.dispatchEvent(new Event('change', {bubbles: true}))")
    page.until("output.textContent.includes('92 solutions')")
    page.evaluate("history.back()")
    page.until("file.textContent === 'main.mml'")
    equal(page.whole("#editor"), "1 + 1")


@test
def another_language_replaces_only_an_example() -> None:
    page.show(SIZE, OCAML)
    click("[value=miniml]")
    equal(page.each("#examples", "node.value"), ["double.mml"])
    retype("1 + 1")
    click("[value=ocaml]")
    equal((page.text("#file"), page.whole("#editor")), ("main.ml", "1 + 1"))


@test
def text_from_a_link_stays_text() -> None:
    markup = "</script><img src=x><i>&amp;"
    for code, settings, pane in (
            (f"(* {markup} *) 1", "machine=c&machine=<i>&off=<i>&with=help&view=<i>", "#editor"),
            (f'let () = print_string "{markup}"', OCAML, "#output"),
            (f'let () = print_string "{markup}"', STAGES, "#cps"),
            (f'let f = function "{markup}" -> 1 | "{markup}" -> 2\n[@@@{markup}]', OCAML, "#editor"),
            (f'let[@deprecated "{markup}"] f = 1 external g : int -> int = "{markup}" let _ = g f', STAGES, "#messages")):
        page.show(code, settings)
        contains(page.text(pane), markup)
        equal(page.texts("img:not(.cm-widgetBuffer), i"), [])
        if "machine" in settings:
            equal(in_stepper("#source, img, i"), [code])


@test
def a_loop_says_so_and_can_be_stopped() -> None:
    page.visit('let () = print_endline "started"; while true do () done', OCAML)
    page.until("document.getElementById('status').textContent.includes('press Stop')")
    equal(page.text("#output"), "started\n")
    click("#stop")
    equal(page.text("#status"), "Stopped.")
    is_still_usable()
    page.show("letrec f(x) = f x in f 1", "machine=natural&machine=cek")
    equal([text.count("1000000 steps") for text in at_the_end(".outcome")], [1, 1])


@test
def endless_output_is_stopped() -> None:
    page.show('let () = while true do print_endline "again" done', OCAML)
    contains(page.text("#status"), "has printed 200,000 characters")
    equal(len(page.text("#output")), 200_000)
    is_still_usable()


@test
def a_full_stack_or_memory_gives_a_message() -> None:
    for code, message in (
            ("let rec f n = 1 + f n let _ = f 0", "Stack_overflow"),
            ("let rec grow all = grow (Bytes.create 100_000 :: all) let _ = grow []", "Out_of_memory"),
            ("let rec grow all = grow ([| 0; 1; 2; 3; 4; 5; 6; 7; 8; 9 |] :: all) let _ = grow []", "out of memory"),
            (f"let _ = {'Some (' * 20_000}0{')' * 20_000}", "nested too deeply")):
        page.show(code, OCAML)
        contains(page.text("#output, #status"), message)
        is_still_usable()


@test
def garbage_is_collected_and_what_is_live_is_kept() -> None:
    """It allocates five times the 400 MB that the heap may have."""
    page.show("""module Ints = Map.Make (Int)
        let rec fill map i = if i = 20_000 then map else
          fill (Ints.add (i mod 997) (string_of_int i, Bytes.create 100_000 |> Bytes.length) map) (i + 1)
        let () = print_int (Ints.fold (fun _ (text, _) sum -> sum + int_of_string text) (fill Ints.empty 0) 0)""", OCAML)
    equal(page.text("#output"), str(sum(range(20_000 - 997, 20_000))))


@test
def a_block_that_only_a_local_of_c_holds_is_kept() -> None:
    """Its lists are corrupted if a collection does not read the interpreter's locals."""
    page.show("""let text = String.concat "," (List.init 100_000 string_of_int)
        let () = for _ = 1 to 30 do assert (String.concat "," (String.split_on_char ',' text) = text) done""", OCAML)
    equal((page.text("#output"), page.text("#status")), ("", "The program has ended."))


@test
def ocaml_has_small_integers_and_no_threads_or_sockets() -> None:
    page.show("""let fails f = print_string (match f () with _ -> " works" | exception _ -> " fails")
        let () = print_int Sys.int_size
        let () = fails (fun () -> Unix.socket PF_INET SOCK_STREAM 0)
        let () = fails (fun () -> Domain.join (Domain.spawn ignore))
        let () = fails (fun () -> Thread.create ignore ())""", OCAML)
    equal(page.text("#output"), "31 fails works fails")


@test
def it_works_from_the_keyboard() -> None:
    def tab_to(selector: str) -> None:
        for _ in range(40):
            page.press("Tab")
            if page.evaluate(f"document.activeElement.matches('{selector}')"):
                return
        raise AssertionError(f"Tab does not reach {selector}")

    page.show("let () = print_int (read_int () + 1)", OCAML)
    tab_to("#editor .cm-content")
    tab_to("#input")
    page.type("41")
    page.press("Enter", CONTROL)
    page.settle()
    equal(page.text("#output"), "42")
    tab_to("[name=view]")
    page.press("ArrowRight")
    page.settle()
    tab_to("#editor .cm-content")
    page.press("End", CONTROL)
    for _ in " 1)":
        page.press("ArrowLeft")
    contains("\n".join(marked("#c")), "ml_int_add")
    tab_to("#c .cm-content")
    page.show("1 + 2", "machine=c")
    in_stepper("h2")
    tab_to("iframe")
    page.press("ArrowRight")
    equal(in_stepper(".progress"), ["step 1 of 5"])


@test
def it_is_legible_in_light_and_dark() -> None:
    def is_dark() -> bool:
        return page.is_dark_and_legible("body, h2, summary, button, label, select, output, b, .cm-line, .cm-line *")

    page.prefer("dark")
    page.show(SIZE, STAGES)
    page.click_at(*place_of("| Node (left"))
    assert marked("#c", "inner") and is_dark()
    page.click("#theme")
    assert not is_dark()
    page.prefer("light")
    page.click("#theme")
    page.show("let x = 1 in 2", "machine=c&with=verify")
    in_stepper("h2")
    assert is_dark()
    with page.in_frame():
        page.until("document.documentElement.matches('.dark')")
    page.evaluate("localStorage.clear()")


@test
def it_fits_a_projector_and_a_phone() -> None:
    for width, height in ((1920, 1080), (360, 740), (1280, 720)):
        page.resize(width, height)
        for code, settings in ((SIZE, STAGES), (SIZE, OCAML), ("1", "view=compile"), ("1", "machine=c&machine=ck")):
            page.show(code, settings)
            equal(page.each("html", "node.scrollWidth - node.clientWidth"), [0])
            if width > height:
                equal(page.each("html", "node.scrollHeight"), [height])
            else:
                assert all(box["height"] >= 44 for box in page.boxes("header :is(button, select, label)"))


@test
def a_plain_server_can_serve_it_in_under_3_mb() -> None:
    asked = []

    class Files(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_: object) -> None:
            asked.append(self.path)

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Files, directory=FOLDER)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page.load("Page.navigate", url=f"http://127.0.0.1:{server.server_port}/index.html{link('1 + 2', 'machine=c')}")
        page.settle()
        equal(at_the_end(".outcome code"), ["3"])
        page.call("Emulation.setFocusEmulationEnabled", enabled=True)
        page.call("Browser.grantPermissions", permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])
        page.click("#copy")
        page.until("document.getElementById('status').textContent.includes('is copied')")
        equal(page.evaluate("navigator.clipboard.readText()"), page.evaluate("location.href"))
        server.shutdown()
    equal(sorted(asked), ["/compiler.js", "/index.html", "/page.css", "/page.js"])
    size = sum(len(gzip.compress((FOLDER / path[1:]).read_bytes(), 6)) for path in asked)
    assert size < 3_000_000, size


@test
def no_page_asks_for_anything_outside_or_raises_an_error() -> None:
    own = (FOLDER.resolve().as_uri(), "http://127.0.0.1:", "blob:", "data:")
    requested = [event["request"]["url"] for event in page.seen("Network.requestWillBeSent")]
    assert requested
    equal([url for url in requested if not url.startswith(own)], [])
    equal(page.seen("Runtime.exceptionThrown") + page.seen("Log.entryAdded"), [])


finish()
