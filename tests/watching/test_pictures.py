"""Diagrams as pictures: what they say, and where."""
import json
import re
from pathlib import Path

import pytest
from harness import FACTORIAL, ROOT, assert_fails, execute, rcfcc, save, succeeded
from pictures import Picture, random_cases

FIB = "{rec {fib {fun {n} {if {< n 2} n {+ {fib {- n 1}} {fib {- n 2}}}}}} {fib %d}}"
COUNT = "{rec {count {fun {n} {if0 n 0 {+ 1 {count {- n 1}}}}}} {count %d}}"


def picture(text, *flags, status=0):
    assert rcfcc("--diagram=d.svg", *flags, "-e", text).returncode == status
    return Picture("d.svg").check()


def said(found, kind):
    return [found.boxes[name].texts for name in found.named(kind)]


def test_calls_are_rows_in_order_with_their_results():
    found = picture(FIB % 5)
    calls = [found.boxes[f"E{number}"] for number in range(2, 17)]
    assert calls == sorted(calls, key=lambda box: (box.top, box.left))
    assert 2 <= len({box.top for box in calls}) <= 4 and found.text_on_a_slide() >= 14
    assert [box.texts for box in calls[:2]] == [["E2", "{fib 5}", "n", "5", "returns 5"],
                                                ["E3", "{fib 4}", "n", "4", "returns 3"]]
    assert len({arrow.points[-1] for arrow in found.arrows if arrow.kind == "parent" and arrow.target == "E1"}) == 1


def test_knot_is_two_straight_arrows():
    there, back = sorted((arrow for arrow in picture(FACTORIAL).arrows if arrow.kind != "parent"), reverse=True)
    assert [(arrow.source, arrow.target, len(arrow.points)) for arrow in (there, back)] == [
        ("E1", "C1", 2), ("C1", "E1", 2)]
    assert back.points[0][1] - there.points[0][1] >= 10


def test_with_cannot_recurse():
    found = picture("{with {f {fun {n} {f n}}} {f 1}}", status=1)
    assert found.links("environment") == {("C1", "empty")}
    assert found.links("parent") == {("E1", "empty"), ("E2", "empty")}
    assert (found.boxes["E1"].texts[1], found.captions) == ("with", ["step 9: error: unbound name: f"])


def test_a_call_says_how_far_it_has_come():
    text = "{define {f n} {g n}} {define {g n} {+ 1 {h n}}} {define {h n} {throw}} {try {f 1} catch 0}"

    def footers(*flags):
        return [texts[-1] for texts in said(picture(text, *flags), "frame")[1:4]]

    assert footers("--step=21") == ["tail call", "running", "running"]
    assert footers() == ["jumped out"] * 3


def test_list_is_a_row_of_cells_and_a_tail_is_shared():
    found = picture("{with {a {list 1 2 3}} {with {b {cons 0 {rest a}}} 0}}")
    cells = [found.boxes[name] for name in ("D1", "D2", "D3")]
    assert [(box.texts, box.top) for box in cells] == [([text], cells[0].top) for text in "123"]
    assert cells == sorted(cells, key=lambda box: box.left)
    assert found.links("value") == {("E1", "D1"), ("D1", "D2"), ("D2", "D3"), ("E2", "D4"), ("D4", "D2")}


def test_long_run_is_folded_unless_all_is_asked_for():
    found = picture(FIB % 10)
    folded = 178 - len(found.named("frame"))
    assert said(found, "fold") == [[f"{folded} more calls of fib"]] and found.text_on_a_slide() >= 11
    assert found.captions[1] == f"{folded} of 178 frames are folded; --all draws them"
    whole = picture(FIB % 10, "--all")
    assert (len(whole.named("frame")), whole.named("fold")) == (178, []) and whole.width > whole.height


@pytest.mark.parametrize("scope", ["static", "dynamic"])
def test_deep_recursion_keeps_its_current_frame(scope):
    found = picture(COUNT % 500, "--step=3000", f"--scope={scope}")
    rcfcc("--diagram=d.json", "--step=3000", f"--scope={scope}", "-e", COUNT % 500)
    assert f"E{json.loads(Path('d.json').read_text())['current']}" in found.boxes
    assert re.fullmatch(r"\d+ more calls of count  \(not finished\)", "".join(said(found, "fold")[0]))
    assert found.text_on_a_slide() >= 11


def test_data_that_has_changed_is_never_written_as_it_was():
    found = picture("{define b {box 1}} {define {f x n} {if0 n {set-box! x 2} {f x {- n 1}}}} {f b 9}")
    assert {(f"E{number}", "D1") for number in range(1, 12)} <= found.links("value")


def test_ml_call_is_one_frame_with_the_names_of_its_patterns():
    text = """let f (a, b) c = a + b + c
        let rec sum = function [] -> 0 | x :: _ when x < 0 -> 0 | y :: l -> y + sum l;; f (1, 2) (sum [4])"""
    found = picture(text, "--lang=ml")
    assert [texts[1:] for texts in said(found, "frame")[2:]] == [
        ["sum [4]", "y", "4", "l", "[]", "returns 4"], ["sum []", "returns 0"],
        ["f (1, 2) 4", "a", "1", "b", "2", "c", "4", "returns 7"]]
    assert not re.search(r"\barg\b", Path("d.svg").read_text() + rcfcc("--diagram=-", "--lang=ml", "-e", text).stdout)
    shared = picture("let add x y = x + y let inc = add 1;; inc (inc 5)", "--lang=ml")
    assert [texts[1] for texts in said(shared, "frame")[2:]] == ["add 1", "inc 5", "inc 6"]


def test_blank_is_the_same_picture_without_values_and_arrows():
    text = "{with {a {list 77}} {rec {f {fun {n} {+ n 1}}} {f {* 9 9}}}}"
    full, blank = picture(text), picture(text, "--blank")
    assert [box[:5] for box in blank.boxes.values()] == [box[:5] for box in full.boxes.values()]
    words = " ".join([*blank.captions, *(word for box in blank.boxes.values() for word in box.texts)])
    assert blank.arrows == [] and not re.search("77|81|82", words)
    assert blank.boxes["E3"].texts == ["E3", "call", "n", "returns"]
    assert "    n = _" in succeeded(rcfcc("--diagram=-", "--blank", "-e", text))
    assert_fails(rcfcc("--diagram=d.json", "--blank", "-e", text), 2, "--blank")


def test_graphviz_keeps_our_places():
    found = picture(FIB % 3)
    succeeded(rcfcc("--diagram=d.dot", "-e", FIB % 3))
    done = execute("dot", "-Tplain", "d.dot")
    centres = {name: (round(float(x) * 72), found.height - round(float(y) * 72))
               for name, x, y in re.findall(r"^node ([EC]\d+) (\S+) (\S+)", done.stdout, re.M)}
    assert done.stderr == "" and centres == {name: ((box.left + box.right) // 2, (box.top + box.bottom) // 2)
                                             for name, box in found.boxes.items() if name != "empty"}


@pytest.mark.parametrize("fonts, warns", [("", True), ("echo Noto", False)])
def test_missing_font_is_named(fonts, warns):
    Path(save(f"#!/bin/sh\n{fonts}\n", "fc-list")).chmod(0o755)
    done = rcfcc("--diagram=d.svg", "-e", "{with {합계 1} {with {阶乘 2} 3}}", env={"PATH": str(Path.cwd())})
    assert (succeeded(done), "apt install fonts-noto-cjk" in done.stderr) == ("3\n", warns)
    assert "阶乘" in Picture("d.svg").check().boxes["E2"].texts


@pytest.mark.parametrize("path", [*sorted(ROOT.glob("examples/*")), ROOT / "tests/programs/ml/match/patterns.ml",
                                  ROOT / "tests/programs/racket/forms/bank-account.rkt"], ids=lambda path: path.name)
def test_example_fits_a_slide(path):
    rcfcc("--diagram=d.svg", path)
    assert Picture("d.svg").check().text_on_a_slide() >= 11


def nested(opening, count):
    return "".join(opening % (index, index) for index in range(count)) + "0" + "}" * count


@pytest.mark.parametrize("text, flags", [
    (nested("{with {a%d %d} ", 20), []), (nested("{with {f%d {fun {x} {+ x %d}}} ", 20), []),
    (nested("{rec {f%d {fun {x} {if0 x 1 {f%d {- x 1}}}}} ", 20), []), (nested("{with {a%d {list 1 2 %d}} ", 20), []),
    (COUNT % 18, []), (COUNT % 18, ["--scope=dynamic"]), (COUNT % 17, ["--pass=name"]), (COUNT % 18, ["--rec=delay"]),
    ("{rec {f {fun {n k} {if0 n {k 1} {f {- n 1} {fun {v} {k {* n v}}}}}}} {f 9 add1}}", []),
])
def test_twenty_frames_fit_a_slide(text, flags):
    found = picture(text, *flags)
    assert len(found.named("frame")) >= 19 and found.text_on_a_slide() >= 11


def test_geometry_of_random_programs(batch):
    for seed in range(batch * 2, batch * 2 + 2):
        for extension, text, flags in random_cases(seed):
            flags = [*flags, f"--step={20 + seed * 37 % 400}", "--max-steps=500", *["--live"] * (seed % 5 == 4)]
            for name in "d.svg", "d.json":
                assert rcfcc(f"--diagram={name}", *flags, save(text, f"seed{seed}.{extension}")).returncode in (0, 1)
            found = Picture("d.svg").check()
            parents = {(f"E{frame['id']}", f"E{frame['parent']}" if frame["parent"] else "empty")
                       for frame in json.loads(Path("d.json").read_text())["frames"]}
            if len(parents) <= 20 and extension != "ml":  # where a box may stand for several frames
                assert {link for link in found.links("parent") if link[0].startswith("E")} == parents, seed
