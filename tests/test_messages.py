"""What a wrong program is told, and where the caret points."""
import pexpect
import pytest
from harness import RCFCC, assert_fails, rcfcc, run_in_mode, save, succeeded

REFUSED = [
    ("rcfae", "{+ 1\n  {* 2 3}", "1:1", "never closed"),
    ("rcfae", "{+ 1 2)", "1:7", "opened here"),
    ("rcfae", "{+ 1 2}}", "1:8", "}"),
    ("rcfae", "{with {x 1} x x}", "1:1", "begin"),
    ("rcfae", "{if0 1 2}", "1:1", "{if0 test if-zero otherwise}"),
    ("rcfae", "{fun {a a} a}", "1:9", "bound twice"),
    ("rcfae", "{with {rec 1} 2}", "1:8", "rec"),
    ("rcfae", "#lang plai\n1", "1:1", "Racket module"),
    ("rcfae", "{match 1 [x x]}", "1:1", "not supported: the form match"),
    ("rcfae", "1/0", "1:1", "division by zero"),
    ("rcfae", "#| open", "1:1", "never closed"),
    ("eopl", "let a = 1 in", "1:13", "expected an expression"),
    ("eopl", "-(1, 2, 3)", "1:1", "takes 2 operands"),
    ("ml", "type t = A | B", "1:1", "not supported"),
    ("ml", "Some 1", "1:1", "variant"),
    ("ml", "{a = 1}", "1:1", "record"),
    ("ml", "[|1|]", "1:1", "array"),
    ("ml", "try 1 with _ -> 2", "1:1", "exception"),
    ("ml", "List.length []", "1:1", "module"),
]

FAILING = [
    ("rcfae", "{with {f {fun {n} {f n}}} {f 1}}", "1:20", "use 'rec' or 'letrec'"),
    ("rcfae", "{with {n 1} {-n 1}}", "1:14", "a space is missing"),
    ("rcfae", "{with {total 1} totl}", "1:17", "did you mean 'total'?"),
    ("rcfae", "{with {é 1}\n\t{é é}}", "2:2", "expected a function to call, but got 1"),
    ("rcfae", "{if 0 1 2}", "1:1", "expected a boolean, but got 0"),
    ("rcfae", "{cond [#f 1]}", "1:1", "no test was true"),
    ("rcfae", "{/ 1 0}", "1:1", "division by zero"),
    ("rcfae", "{expt -1 0.5}", "1:1", "complex"),
    ("rcfae", "{cons 1 2}", "1:1", "expected a list, but got 2"),
    ("rcfae", "{{fun {f} {f empty}} first}", "1:11", "first: expected a non-empty list"),
    ("rcfae", "{rec {x {set! x 1}} x}", "1:15", "x is used before"),
    ("eopl", "let f = proc(n) (f n) in (f 1)", "1:18", "use 'letrec'"),
    ("eopl", "if proc(a) a then 1 else 2", "1:1", "a boolean or a number"),
    ("ml", "let f n = f n in f 1", "1:11", "use 'let rec'"),
    ("ml", "let f x = x +. 1. in f 1", "1:11", "+.: expected a float, but got 1"),
    ("ml", "match [1] with [] -> 0", "1:1", "no pattern matches [1]"),
    ("ml", 'failwith "no"', "1:1", 'Failure "no"'),
]


@pytest.mark.parametrize("extension, text, position, message", REFUSED)
def test_refused_when_compiling(extension, text, position, message):
    source = save(text, f"prog.{extension}")
    assert_fails(rcfcc("--check", source), 1, f"{source}:{position}: error:", message)


@pytest.mark.parametrize("extension, text, position, message", FAILING)
def test_fails_when_running_the_same_way_in_each_mode(extension, text, position, message):
    source = save(text, f"prog.{extension}")
    first, *others = (run_in_mode(mode, source) for mode in ("run", "run-O0", "build"))
    assert_fails(first, 1, f"{source}:{position}: error:", message)
    assert [(done.returncode, done.stderr) for done in others] == [(1, first.stderr)] * 2


def test_caret_is_under_the_form():
    assert rcfcc("-e", "{+ 1 {2 3}}").stderr.splitlines()[1:] == ["  {+ 1 {2 3}}", "       ^"]


def test_unbound_name_warns_unless_werror():
    done = rcfcc("-e", "{if0 0 1 missing}")
    assert succeeded(done) == "1\n" and "1:10: warning: unbound name: missing" in done.stderr
    assert_fails(rcfcc("-Werror", "-e", "{if0 0 1 missing}"), 1, "1:10: error: unbound name")


@pytest.mark.parametrize("setting, coloured", [({}, True), ({"NO_COLOR": "1"}, False)])
def test_colour_on_a_terminal(setting, coloured):
    shown = pexpect.run(f"{RCFCC} -e '{{1 2}}'", env={"TERM": "xterm"} | setting)
    assert (b"\033[" in shown) == coloured and b"expected a function" in shown


SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "comment in another code page": lambda text: text.encode("cp1252").replace(b"ol\xe9", "、。".encode("cp932")),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "pasted": lambda text: text.replace(" ", "\u00a0\u200b").replace("-", "\u2212").encode(),
    "en dash": lambda text: text.replace("-", "\u2013").encode(),
}


@pytest.mark.parametrize("how", SAVED_AS)
@pytest.mark.parametrize("name, text", [("it's a \"file\".RCFAE", "; olé\n{with {número 9}\n{- número 2}}"),
                                        ("é.EOPL", "% olé\nlet número = 9 in\n-(número, 2)"),
                                        ("a b.Ml", "(* olé *)\nlet n = 9 in\nn - 2")])
def test_source_as_people_save_it(how, name, text):
    with open(name, "wb") as file:
        file.write(SAVED_AS[how](text))
    assert succeeded(rcfcc("--run", name)) == "7\n"
