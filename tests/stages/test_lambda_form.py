"""--show=lambda keeps a program's answers and errors, or refuses it."""
import pytest
from harness import assert_fails, rcfcc, succeeded

ML, EOPL, CURRY = ["--lang=ml"], ["--lang=eopl"], ["--curry"]


@pytest.mark.parametrize("flags, text, answer", [
    (ML, "let r = ref 0;; let () = r := 1;; !r", "1"),
    (ML, "0. = -0.", "#t"),
    (ML, "let same a b = a = b in same (0. /. 0.) (0. /. 0.)", "#f"),
    (ML, "[1] = (let rec f n = [n] in f 1)", "#t"),
    (ML, "[(1, true)] <> [(1, true)]", "#f"),
    (ML, "let c = ref 0 in let next () = incr c; !c in match next (), next () with a, b -> a - b", "-1"),
    (ML, "let list = 1 in let first x = x + list in first 2", "3"),
    (EOPL, "let n = 1 in +(n, set n = 5)", "6"),
    (EOPL, "car(cdr(cons(1, cons(2, emptylist))))", "2"),
    (CURRY, "{with {n 1} {with {f {fun {a} {begin {set! n 10} {fun {b} b}}}} {f 0 n}}}", "1"),
    (CURRY, "{with {f {fun {a b} {set! a {+ a b}}}} {with {p {f 1}} {+ {p 1} {p 1}}}}", "4"),
    (CURRY, "{with {g {cons 1}} {first {g empty}}}", "1"),
    (CURRY, "{{fun {f} {f 1 2 3}} +}", "6"),
    (CURRY, "{with {f {fun {} 4}} {f}}", "4"),
    ([], "{list {{fun {f} {f 1 2 3}} +} {{fun {a b} a} 1 2}}", "(list 6 1)"),
])
def test_answer_is_kept(flags, text, answer):
    assert succeeded(rcfcc("-e", succeeded(rcfcc("--show=lambda", *flags, "-e", text)))) == answer + "\n"


@pytest.mark.parametrize("flags, text", [
    ([], "{{fun {x y} x} 1}"), ([], "{{fun {x} {fun {y} x}} 1 2}"), ([], "{{fun {} 1} 2}"), ([], "{{fun {x} x}}"),
    (EOPL, "(car(list(minus)) 1 2)"), (EOPL, "abs"), (ML, "add1 1"),
])
def test_error_is_kept(flags, text):
    assert_fails(rcfcc(*flags, "-e", text), 1)
    assert_fails(rcfcc("-e", succeeded(rcfcc("--show=lambda", *flags, "-e", text))), 1)


@pytest.mark.parametrize("flags, text", [
    (CURRY, "{with {f {fun {} {fun {x} x}}} {f 5}}"), (CURRY, "{with {f +} {list {f 1} {f 1 2}}}"),
    (ML, "[0.] = [-0.]"), (ML, '"a" < "b"'), (ML, "let f x = x in f = f"), (ML, "1 + 2.0"), (ML, "fst [1; 2]"),
    (EOPL, "cons(1, 2)"), (EOPL, "cons(1, letrec f(n) = n in (f 2))"),
    ([], "{rec {f {fun {n} f}} {equal? f {f 0}}}"), ([], "1 {define x {/ 1 0}}"),
])
def test_what_cannot_be_kept_is_refused(flags, text):
    assert_fails(rcfcc("--show=lambda", *flags, "-e", text), 1, "cannot write this: ")
