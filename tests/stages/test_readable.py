"""-Og and --explain: C for a student to read."""
import json
import re
from pathlib import Path

import pytest
from harness import (ROOT, SANITIZED, assert_fails, execute, rcfcc, run_in_mode, save, succeeded)
from pictures import random_cases

MAPS = {
    "rcfae": """{rec {map {fun {f l}
                  {if {empty? l}
                      empty
                      {cons {f {first l}} {map f {rest l}}}}}}
                {with {n 10}
                  {map {fun {x} {+ x n}} {list 1 2 3}}}}""",
    "ml": """let rec map f l =
               match l with
               | [] -> []
               | x :: rest -> f x :: map f rest
             let n = 10;;
             map (fun x -> x + n) [1; 2; 3]""",
    "racket": """(define (my-map f l)
                   (cond [(empty? l) empty]
                         [else (cons (f (first l)) (my-map f (rest l)))]))
                 (define n 10)
                 (my-map (lambda (x) (+ x n)) (list 1 2 3))""",
}


def readable(text, *flags):
    return succeeded(rcfcc("-Og", "--show=c", *flags, "-e", text))


@pytest.mark.parametrize("notation", MAPS)
def test_map_is_short(notation):
    code = readable(MAPS[notation], f"--lang={notation}")
    assert len(code.splitlines()) < 80 and "general" not in code
    assert "Value n = RCF_CAPTURED(self, 0);" in code and re.search(r"RCF_CAPTURED\(\w+, 0\) = n;", code)


def test_each_fun_is_one_function_even_if_it_is_unused_or_only_called():
    code = readable("{with {a 1} {with {{idle {fun {} a}} {add {fun {x} {+ x a}}}} {add {add 1}}}}")
    assert re.findall(r"^static Value (\w+)\(Value self.*\{$", code, re.M) == ["fn1_idle", "fn2_add"]


def test_expressions_nest_only_where_the_order_allows():
    code = readable("{define {f a b} {+ {* a 2} {first b}}} 0")
    assert re.search(r"Value t1 = rcf_multiply\(a, RCF_SMALL\(2\), .*\n  return rcf_add\(t1, rcf_car\(b, ", code)


def test_names_that_c_or_the_runtime_has_taken():
    succeeded(rcfcc("--emit-c", "-e", "1", "-o", "one.c"))
    macros = re.findall(r"^#define ([a-z]\w*) ", succeeded(execute("gcc", "-dM", "-E", "one.c")), re.M)
    used = re.findall(r"\b[a-z]\w*", (ROOT / "runtime/call.h").read_text())
    names = sorted({*macros, *used, "t1", "fn1_f", "code1_f", "my_int", "x-2", "x_2", "Value", "RCF_TRUE", "é"}
                   - {"f", "with", "let"})
    groups = [names[start:start + 40] for start in range(0, len(names), 40)]
    text = "".join("{with {f {fun {x} x}} %s{f {+ %s}}%s}\n" % (
        "".join("{with {%s {f 1}} " % name for name in group), " ".join(group), "}" * len(group)) for group in groups)
    assert succeeded(run_in_mode("emit-Og", save(text))).split() == [str(len(group)) for group in groups]


def explanation(text, *flags, name="prog.rcfae", compiler=None):
    succeeded(execute(compiler or ROOT / "rcfcc", "--explain=page.html", *flags, save(text, name)))
    found = json.loads(re.search(r'id="explanation">(.*?)</script>', Path("page.html").read_text(), re.S)[1])
    return {level["name"]: level for level in found["levels"]}


def test_explanation_says_what_became_of_each_function():
    text = """{define {unused} 0} {define {twice x} {* 2 x}}
              {fun {n} {rec {down {fun {i} {if0 i n {abs {down {- i 1}}}}}} {list {down {twice n}} {fun {} n}}}}"""
    levels = explanation(text)
    assert [(each["name"], each["free"]) for each in levels["-O0"]["functions"]][3:] == [
        ("down", "n, down"), ("{fun {} n}", "n")]
    assert [each["fate"] for each in levels["-Og"]["functions"]][3:] == ["a closure that holds n"] * 2
    unused, twice, _, down, last = (each["fate"] for each in levels["-O2"]["functions"])
    assert (unused, twice, last) == ("left out, as nothing calls it", "inlined", "a closure that holds n")
    assert down.endswith("lifted, and each call also passes n")


def test_explanation_shows_the_real_listings_of_random_programs(batch):
    extension, text, flags = random_cases(batch)[batch % 5]
    for name, level in explanation(text, *flags, name=f"prog.{extension}", compiler=SANITIZED).items():
        for stage in "c", "closures":
            shown = succeeded(rcfcc(f"--show={stage}", name, *flags, f"prog.{extension}"))
            assert "".join(piece for _, _, piece in level[stage]) == shown


def test_explanation_loses_nothing():
    assert list(explanation("{with {a 1} a}", "--scope=dynamic")) == ["-O0"]
    before = Path("page.html").read_text()
    assert_fails(rcfcc("--explain=page.html", "-e", "{+ 1"), 1)
    assert_fails(rcfcc("--explain=prog.rcfae", "prog.rcfae"), 2, "the source itself")
    assert (Path("page.html").read_text(), Path("prog.rcfae").read_text()) == (before, "{with {a 1} a}")
