"""Diagrams, traces and the four ways to tie the knot."""
import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from harness import FACTORIAL, LIGHT_PROGRAMS, ROOT, assert_fails, expectation, rcfcc, save, succeeded

COUNT = "{rec {count {fun {n} {if0 n 0 {+ 1 {count {- n 1}}}}}} {count 2}}"
STRATEGIES = ["box", "thunk", "delay", "expand"]
HOSTILE = r'{with {<b>&amp {fun {</script>} "<b>|\\N\"</script><!--"}} {with {s {<b>&amp 1}} s}}'


def diagram(text, *flags, status=0):
    assert rcfcc("--diagram=d.json", *flags, "-e", text).returncode == status
    return json.loads(Path("d.json").read_text())


def outline(found):
    """Each frame as (parent, {name: value or closure number})."""
    return [(frame["parent"], {binding["name"]: binding.get("closure", binding.get("value"))
                               for binding in frame["bindings"]}) for frame in found["frames"]]


def trace(kind, text, *flags):
    return rcfcc(f"--trace={kind}", *flags, "-e", text).stderr.splitlines()


@pytest.mark.parametrize("notation, text, body", [
    ("rcfae", "{with {y 3} {with {f {fun {u} {+ u ; sum\n y}}} {with {y 9} {f y}}}}", "{+ u y}"),
    ("eopl", "let y = 3 in let f = proc(u) +(u, y) in let y = 9 in (f y)", "+(u, y)"),
    ("ml", "let y = 3 in let f u = u + (* sum *) y in let y = 9 in f y", "u + y"),
])
def test_call_frame_points_where_the_closure_does(notation, text, body):
    found = diagram(text, f"--lang={notation}")
    assert outline(found) == [(None, {"y": "3"}), (1, {"f": 1}), (2, {"y": "9"}), (1, {"u": "9"})]
    assert [(closure["params"], closure["body"], closure["env"]) for closure in found["closures"]] == [(["u"], body, 1)]


def test_stored_json_format_is_kept():
    succeeded(rcfcc("--diagram=d.json", ROOT / "tests/formats/diagram.ml"))
    assert json.loads(Path("d.json").read_text()) == json.loads((ROOT / "tests/formats/diagram-1.json").read_text())


def test_recursive_closure_points_back_and_finished_calls_are_dead():
    found = diagram(COUNT)
    assert outline(found) == [(None, {"count": 1}), (1, {"n": "2"}), (1, {"n": "1"}), (1, {"n": "0"})]
    assert found["closures"][0]["env"] == 1
    assert [frame["live"] for frame in found["frames"]] == [True, False, False, False]
    assert outline(diagram(COUNT, "--live")) == [(None, {"count": 1})]


def test_one_step_has_blanks_and_a_current_frame():
    found = diagram("{with {a 1} {with {b {+ a 1}} b}}", "--step=5")
    assert (outline(found), found["current"]) == ([(None, {"a": "1"}), (1, {"b": None})], 1)


def test_assignment_and_boxes():
    found = diagram("{with {n 1} {with {b {box 2}} {begin {set! n 5} {set-box! b b} n}}}")
    assert outline(found)[0] == (None, {"n": "5"})
    assert [(data["kind"], data["parts"][0]["data"]) for data in found["data"]] == [("box", 1)]


def test_primitives_and_an_unused_initial_environment_are_not_drawn():
    found = diagram("let add = (+) in add 1 (max 2 3)", "--lang=ml")
    assert (outline(found), found["closures"]) == ([(None, {"add": "<fun>"})], [])
    assert outline(diagram("1", "--lang=eopl")) == []
    assert outline(diagram("v", "--lang=eopl")) == [(None, {"i": "1", "v": "5", "x": "10"})]


def test_failing_and_endless_programs_are_drawn():
    failed = diagram("{with {a 1} {with {b {a a}} b}}", status=1)
    assert outline(failed) == [(None, {"a": "1"}), (1, {"b": None})] and "expected a function" in failed["note"]
    endless = diagram("{rec {f {fun {n} {f n}}} {f 1}}", status=1)
    assert "stopped after 1000 steps" in endless["note"] and len(endless["frames"]) > 100


@pytest.mark.parametrize("name, start", [("d.svg", b"<?xml"), ("d.PNG", b"\x89PNG"), ("d.pdf", b"%PDF"),
                                         ("d.dot", b"digraph"), ("d.txt", b"step "), ("d.html", b"<!DOCTYPE")])
def test_formats(name, start):
    assert succeeded(rcfcc(f"--diagram={name}", "-e", COUNT)) == "2\n"
    assert Path(name).read_bytes().startswith(start)


def test_text_form_goes_to_standard_output():
    assert succeeded(rcfcc("--diagram=-", "-e", "{with {a 1} a}")).splitlines()[2:] == ["E1  let", "    a = 1"]


def test_markup_stays_text():
    string = r'"<b>|\\N\"</script><!--"'
    assert outline(diagram(HOSTILE)) == [(None, {"<b>&amp": 1}), (1, {"s": string}), (None, {"</script>": "1"})]
    succeeded(rcfcc("--diagram=d.svg", "-e", HOSTILE))
    texts = {element.text for element in ElementTree.parse("d.svg").iter("{http://www.w3.org/2000/svg}text")}
    assert {"<b>&amp", "</script>", string} <= texts


@pytest.mark.parametrize("path", LIGHT_PROGRAMS, ids=lambda path: path.name)
def test_watching_changes_no_answer(path):
    expected = expectation(path)
    for flags in (["--trace=env", "--diagram=d.html"], ["--trace=steps", "--diagram=d.json"]):
        done = rcfcc(*flags, "--max-steps=9000", *expected.flags, path, "--", *expected.arguments)
        assert (done.returncode, done.stdout) == (bool(expected.messages), expected.output), done.stderr[-300:]


def test_trace_of_calls():
    assert trace("calls", COUNT) == ["{count 2}", "  {count 1}", "    {count 0}", "    => 0", "  => 1", "=> 2"]
    loop = "let rec f a b = if a = 0 then b else f (a - 1) (-1) in f 1 2"
    assert [line for line in trace("calls", loop, "--lang=ml") if line[0] != " "] == ["f 1 2", "f 0 (-1)", "=> -1"]


def test_trace_calls_a_function_by_the_name_that_it_was_given():
    text = "{define {mk n} {fun {x} {+ x n}}} {define add5 {mk 5}} {define {f n} {with {g {mk n}} {g 0}}}"
    lines = trace("calls", text + "{add5 1} {f 2} {{mk 3} 4}")
    assert [line.strip() for line in lines if "=>" not in line] == [
        "{mk 5}", "{add5 1}", "{f 2}", "{mk 2}", "{g 0}", "{mk 3}", "{{mk 3} 4}"]


def test_trace_of_steps():
    assert trace("steps", COUNT) == ["{count 2}", "{+ 1 {count 1}}", "{+ 1 {+ 1 {count 0}}}", "{+ 1 {+ 1 0}}",
                                     "{+ 1 1}", "2"]
    in_ml = "let rec fac n = if n = 0 then 1 else n * fac (n - 1) in fac 2"
    assert "2 * (1 * fac 0)" in trace("steps", in_ml, "--lang=ml")


def test_trace_of_environments():
    cycle = "(aRecSub f #0=(box (closureV n n (aRecSub f #0# (mtSub)))) (mtSub))"
    lines = trace("env", "{rec {f {fun {n} n}} {f 1}}")
    assert lines[1:3] == ["{fun {n} n}  in  (aRecSub f (box ?) (mtSub))", f"fill the box of f  in  {cycle}"]
    assert lines[-1] == f"  n  in  (aSub n 1 {cycle})"


def test_strategies_differ_in_c_and_in_the_diagram():
    marks = ["ties the knot: fac points", "rcf_force", "rcf_undelay", "mk_rec"]
    for strategy, mark in zip(STRATEGIES, marks):
        code = succeeded(rcfcc(f"--rec={strategy}", "--show=c", "-e", FACTORIAL))
        assert [other for other in marks if other in code] == [mark]
    _, thunk, delay, expand = (diagram(COUNT, f"--rec={strategy}") for strategy in STRATEGIES)
    assert thunk["closures"][0]["params"] == [] and outline(thunk)[0] == (None, {"count": 1})
    assert len(delay["closures"]) == 3 and "closure" not in delay["frames"][0]["bindings"][0]
    assert "rec" not in [frame["kind"] for frame in expand["frames"]]


@pytest.mark.parametrize("name", ["even-odd.rcfae", "counter.rcfae", "double.eopl", "scope.ml", "factorial.rcfae"])
def test_strategies_and_lambda_form_agree(name):
    path = ROOT / "examples" / name
    for strategy in STRATEGIES:
        assert succeeded(rcfcc(f"--rec={strategy}", "--run", path)) == expectation(path).output
    plain = succeeded(rcfcc("--show=lambda", path))
    assert not re.search(r"\{(with|rec|let|letrec|define) |\{fun \{(\}|[^{}\s]+ )", plain)
    assert succeeded(rcfcc("--run", save(plain))) == expectation(path).output


@pytest.mark.parametrize("strategy, text", [
    ("delay", "{rec {f {with {y 1} {fun {n} {f n}}}} 1}"), ("delay", "{rec {f {fun {n} n}} {set! f 1}}"),
    ("expand", "{rec {b {box {fun {} b}}} 1}"), ("expand", "{rec {f {fun {n} {f n}}} {set! f 1}}"),
])
def test_strategy_says_what_it_cannot_express(strategy, text):
    assert succeeded(rcfcc("-e", text)) == "1\n"
    assert_fails(rcfcc(f"--rec={strategy}", "-e", text), 1, "cannot express this: ")


LAZY_CALL = "{with {a 1} {{fun {x y} {+ x x}} {+ a 2} {/ 1 0}}}"
SWAP = "{with {{a 1} {b 2}} {{refun {x y} {set! x y}} a b}}"
JUMP = "{* 2 {let/cc k {+ 100 {k 4}}}}"


def waiting(found):
    return [(closure["body"], closure["env"], [binding["value"] for binding in closure["bindings"]])
            for closure in found["closures"] if closure["kind"] in ("waiting", "promise")]


def test_waiting_expression_has_its_environment_and_then_its_value():
    assert waiting(diagram(LAZY_CALL, "--pass=need", "--step=7")) == [("{+ a 2}", 1, [None]), ("{/ 1 0}", 1, [None])]
    assert waiting(diagram(LAZY_CALL, "--pass=need")) == [("{+ a 2}", 1, ["3"]), ("{/ 1 0}", 1, [None])]
    assert waiting(diagram(LAZY_CALL, "--pass=name")) == [("{+ a 2}", 1, []), ("{/ 1 0}", 1, [])]
    assert waiting(diagram("{with {a 1} {force {delay {+ a 2}}}}")) == [("{+ a 2}", 1, ["3"])]
    for passing, times in ("need", 1), ("name", 2):
        assert trace("calls", LAZY_CALL, f"--pass={passing}")[1:-1] == ["  force {+ a 2}", "  => 3"] * times
    assert trace("steps", LAZY_CALL, "--pass=need")[0] == "{{fun {x y} {+ x x}} {+ 1 2} {/ 1 0}}"
    assert "(aSub x (exprV {+ a 2} (aSub a 1 (mtSub)))" in "".join(trace("env", LAZY_CALL, "--pass=need"))


def test_shared_variable_is_one_place():
    found = diagram(SWAP)
    assert [[binding["data"] for binding in frame["bindings"]] for frame in found["frames"]] == [[1, 2], [1, 2]]
    assert [(data["kind"], data["parts"]) for data in found["data"]] == [("shared", [{"value": "2"}])] * 2
    assert trace("calls", SWAP)[0].endswith("#<shared 1> #<shared 2>}")
    inside = trace("env", "{with {a 1} {{fun {x} x} a}}", "--pass=reference")[-1]
    assert inside == "  x  in  (aSub x #0=(shared 1) (aSub a #0# (mtSub)))"


def test_frame_hangs_from_its_caller_under_dynamic_scope():
    text = COUNT.replace("rec", "with")
    found = diagram(text, "--scope=dynamic")
    assert [parent for parent, _ in outline(found)] == [None, 1, 2, 3]
    assert [closure["env"] for closure in found["closures"]] == [None]
    assert trace("steps", text, "--scope=dynamic") == trace("steps", COUNT)


def test_continuation_shows_what_is_left_to_do():
    found = diagram(JUMP)
    assert outline(found) == [(None, {"k": 1})]
    assert [(closure["kind"], closure["bindings"]) for closure in found["closures"]] == [
        ("continuation", [{"name": "rest", "value": "{* 2 \u25a1}"}])]
    assert trace("calls", JUMP) == ["jump to {* 2 \u25a1} with 4"]
    assert trace("steps", JUMP) == ["{* 2 4}"]


def test_ml_trace_shows_variants_and_a_raise():
    text = """exception Big of int
        let rec sum limit = function [] -> 0 | Some n :: _ when n > limit -> raise (Big n) | _ :: l -> 1 + sum limit l;;
        try List.fold_left (fun a l -> a + sum 2 l) 0 [[None; Some 3]] with Big n -> n"""
    assert trace("calls", text, "--lang=ml") == [
        "(fun l -> 0 + sum 2 l) [None; Some 3]", "  sum 2 [None; Some 3]", "    sum 2 [Some 3]", "      raise Big 3"]


def test_ml_diagram_shows_changes_to_records_and_arrays():
    text = """type p = {mutable x : int} let p = {x = 0} let a = [|Some p|];;
        for i = 1 to 2 do p.x <- i done; a.(0) <- None"""
    lines = succeeded(rcfcc("--lang=ml", "--diagram=-", "-e", text)).splitlines()
    assert {"D1  p x = 2", "D2  array None", "E4  for  -> E2  (unreachable)", "    i = 2"} <= set(lines)
