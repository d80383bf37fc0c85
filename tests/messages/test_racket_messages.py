"""The Racket notation: what it refuses, where its errors point, its files, and its ways of being watched."""
import json
import re
from pathlib import Path

import pytest
from harness import ROOT, assert_fails, execute, rcfcc, run_in_mode, save, succeeded
from test_messages import SAVED_AS
from test_repl import Repl

SHAPE = "(define-type Shape [dot] [disc (radius number?)])\n"


def program(text, language="plai", name="prog.rkt"):
    return save(f"#lang {language}\n{text}\n", name)


def position_of(marked):
    """Where the one ^ is, which is then taken out; the #lang line comes before it."""
    before = marked.partition("^")[0]
    return f"prog.rkt:{before.count(chr(10)) + 2}:{len(before.rpartition(chr(10))[2]) + 1}: error:"


@pytest.mark.parametrize("marked, message", [
    ("(define (f n) (+ n ^totl)) (define total 1)", "did you mean 'total'?"),
    ("(^define-syntax-rule (twice e) ())", "not supported: define-syntax-rule"),
    ("(f 1) (^define/contract (f x) any/c x)", "not supported: define/contract"),
    ("(^regexp-match? 1 2)", "not supported: regexp-match?"),
    ('(list ^#rx"a")', "not supported: regular expressions"),
    ("(sort '() < ^#:key car)", "not supported: keyword arguments"),
    ("'(^1+2i)", "not supported: complex numbers"),
    ("(require ^srfi/1)", "not supported: the library srfi/1"),
    ("(require (only-in ^mzlib/string read-from-string))", "not supported: the library mzlib/string"),
    ("(match 1 [(list (list a ...) ^a) 1])", "not supported: a name that comes twice"),
    ("(match 1 [(list a ... b ...) ^#:when #t 1])", "not supported: #:when"),
    ("(match 1 [(or (list a) ^b) 1])", "the same names"),
    ("(match 1 [^(1 2) 1])", "this is no pattern"),
    ("(struct a (x)) (struct b (x)) (struct-copy b (b 1) [x #:parent ^a 2])", "a struct that this one extends"),
    ("(struct a (x ^x))", "there is a field x already"),
    ("(^%tuple-ref 1 2)", "unbound name: %tuple-ref"),
    ("(^promise 1 2)", "unbound name: promise"),
    ("(define x 1) (define ^x 2)", "x is defined twice"),
    ("(set! ^map 1)", "cannot be assigned"),
    ("^(if 1 2)", "expected 3 parts"),
    ("(lambda () ^(define x 1))", "must end with an expression"),
    ("(+ 1 ^(define x 1))", "allowed only at the top level or in a body"),
    ("'(1 ^. 2 3)", "a dot belongs"),
    ("^#\\spade", "no such character"),
    ("(list 1^, 2)", "only inside a quasiquote"),
    ("^(provide x)", "provides all that it defines"),
    ("(define-type T [^list (x number?)])", "list is bound already"),
    ("(define-type T [v (x ^numbr?)])", "did you mean 'number?'?"),
    (SHAPE + "^(type-case Shape 1 [dot () 1])", "no case for disc"),
    (SHAPE + "(type-case Shape 1 [dot () 1] [^disc () 1])", "disc has 1 field, but this case names 0"),
    (SHAPE + "(type-case Shape 1 [dot () 1] [^dot () 1] [else 0])", "a case for dot already"),
    (SHAPE + "(type-case Shape 1 [^square () 1] [else 0])", "square is not a variant of Shape"),
    (SHAPE + "(type-case Shape 1 [dot () 1] [disc (r) r] ^[else 0])", "never reached"),
    (SHAPE + "(^Shape 1)", "Shape is a type"),
])
def test_refused_before_anything_runs(marked, message):
    done = rcfcc("--run", program(marked.replace("^", "") + '\n(display "ran")'))
    assert_fails(done, 1, position_of(marked), message)
    assert done.stdout == ""


@pytest.mark.parametrize("marked, message", [
    ("(define (f xs) ^(map add1 xs)) (f '(1)) (f 5)", "map: expected a list, but got 5"),
    ("(reverse '()) ^(map first '((1) 2))", "first: expected a non-empty list, but got 2"),
    ("(define (use f) (+ 1 ^(f '(1) 3))) (use (unbox (box list-ref)))", "list-ref: expected a list of at least 4"),
    ("^(foldl + 0 '(1 a))", "+: expected a number, but got 'a"),
    ("(map (lambda (x) ^(vector-ref x 2)) (list (vector 1)))", "the index 2 is out of range for the length 1"),
    ("(define (f a [b 1]) a) ^(f)", "f takes 1 to 2 arguments, but got 0"),
    ("^(apply + 1 2)", "apply: expected a list, but got 2"),
    ("^(let-values ([(a b) 1]) a)", "expected 2 values, but got 1"),
    ("(with-handlers ([string? values]) (+ 1 ^(error 'who \"~a!\" 'what)))", "error: who: what!"),
    ("(with-handlers ([string? values]) (+ 1 ^(car 0)))", "car: expected a pair, but got 0"),
    ("^(raise '(1))", "uncaught exception: '(1)"),
    ("(with-handlers ([any/c values]) ^(sqrt -1))", "not supported: complex numbers"),
    ("(define k #f) (define x ^(let/cc c (set! k c) 1)) (k 2)", "would define x again"),
    (SHAPE + "^(disc-radius (dot))", "disc-radius: expected a value made by disc, but got (dot)"),
    (SHAPE + "^(type-case Shape 5 [dot () 1] [else 2])", "expected a value of the type Shape, but got 5"),
    ("(define (sign? s) (member s '(+ -))) (define-type T [op (s sign?)])\n^(op '*)", "sign? for the field s"),
])
def test_error_points_at_the_programs_own_call(marked, message):
    source = program(marked.replace("^", ""))
    for mode in "run", "run-O0", "build":
        assert_fails(run_in_mode(mode, source), 1, position_of(marked), message)


@pytest.mark.parametrize("mode", ["run", "run-O0", "build"])
@pytest.mark.parametrize("text, flag, message", [
    ("(define (f n) (+ 1 (f n)))", "--max-stack=4M", "recursion too deep in f:"),
    ("(define (f n) (+ 1 (with-handlers ([number? values]) (f n))))", "--max-stack=4M", "recursion too deep"),
    ("(define (f n) (f (cons n n)))", "--max-heap=32M", "out of memory"),
    ("(define (f n) (make-vector 99999999999999 0))", "--max-heap=32M", "out of memory"),
])
def test_limits_are_never_caught(mode, text, flag, message):
    assert_fails(run_in_mode(mode, program(text + "(test (f 0) 0)"), [flag]), 1, message)


@pytest.mark.parametrize("mode", ["run", "build"])
@pytest.mark.parametrize("text", [
    """(define (from n) (cons-stream n (from (inc n))))
       (define (nth s n) (if (= n 0) (car s) (nth (force (cdr s)) (dec n))))
       (+ 0 (nth (from 0) 3000000))""",
    """(define back #f) (define n 0)
       (let () (let/cc k (set! back k)) (set! n (inc n)) (if (< n 3000000) (back (list n)) n))""",
    """(do ((i 0 (with-handlers ((pair? car)) (raise (list (inc i)))))) ((= i 3000000) i))""",
], ids=["stream", "continuation", "handler"])
def test_runs_in_constant_space(mode, text):
    done = run_in_mode(mode, program(text, "sicp"), ["--max-heap=32M", "--max-stack=1M"])
    assert succeeded(done) == "3000000\n"


def test_failed_tests_go_to_standard_error():
    done = rcfcc("--run", program("(test (+ 1 1) 3)\n(test (car 1) 1)\n(test/exn (error 'a \"b\") \"c\")"))
    assert succeeded(done) == ""
    assert done.stderr == ("bad (+ 1 1) at line 2\n  expected: 3\n  given: 2\n\n"
                           "exception (car 1) at line 3\n  expected: <no-expected-value>\n"
                           "car: expected a pair, but got 1\n\n"
                           'bad (error (quote a) "b") at line 4\n  expected: "c"\n  given: "a: b"\n\n')


@pytest.mark.parametrize("mode", ["run", "build"])
def test_exit_and_arguments(mode):
    done = run_in_mode(mode, program('(display "bye") (exit 7) (display "no")'))
    assert (done.returncode, done.stdout) == (7, "bye")
    assert succeeded(run_in_mode(mode, program("(lambda (a [b 2]) (* a b))"), arguments=["4"])) == "8\n"


@pytest.mark.parametrize("start", [
    "#lang racket", "; a comment\n#| and #| another |# |#\n\n#lang plai ; more", "#!/usr/bin/env racket\n#lang racket",
    ';; one\n;; two\n#reader(lib "htdp-beginner-reader.ss" "lang")((modname x))\n#lang racket/base',
    '#reader(lib "reader.ss" "plai" "lang")'])
@pytest.mark.parametrize("name", ["prog.rkt", "prog.rcfae", "prog.ml"])
def test_first_line_chooses_the_notation(start, name):
    assert succeeded(rcfcc("--run", save(start + "\n(if 0 'a 'b)", name))) == "'a\n"


@pytest.mark.parametrize("text, message", [
    ("#lang plai-typed\n1", "not supported: the language #lang plai-typed"),
    ('#reader(lib"read.ss""wxme")WXME0109 ## \n#|\n|#', "Save Definitions As Text"),
    ("(ormap add1 '())", "--lang=racket"), ("(list #\\a)", "#lang racket"), ("(when #t 1)", "#lang racket"),
])
def test_other_files_are_told_what_they_are(text, message):
    assert_fails(rcfcc("--run", save(text, "prog.rkt")), 1, message)


@pytest.mark.parametrize("how", sorted(SAVED_AS.keys() - {"pasted"}))
def test_files_as_people_save_them(how):
    Path("part.rkt").write_bytes(SAVED_AS[how]("#lang plai\n; olé\n(define número 9)"))
    Path("prog.rkt").write_bytes(SAVED_AS[how]('#lang plai\n(require "part.rkt")\n(test (- número 2) 7)'))
    assert succeeded(rcfcc("--run", "prog.rkt")).startswith("good (- número 2) at line 3\n")


@pytest.mark.parametrize("part, message", [
    ("#lang racket\n(provide f)\n(define (f) (g))", "lib/part.rkt:3:14: error: unbound name: g"),
    ("#lang racket\n(provide f", "lib/part.rkt:2:1: error: this '(' is never closed"),
    ('#lang racket\n(require "../prog.rkt")', "lib/part.rkt:2:10: error: require: a cycle"),
    ('#lang racket\n(require "absent.rkt")', "lib/part.rkt:2:10: error: require: cannot read 'lib/absent.rkt'"),
    ('#lang racket\n(require ".")', "is not a plain file"),
    ("(define (f) 1)", "lib/part.rkt:1:1: error: a file that is required must begin"),
    ("#lang racket\n(define (f) 1)", "lib/part.rkt has this name"),
    ("#lang racket\n(provide f)\n(define (f) (car 0))", "lib/part.rkt:3:13: error: car"),
])
def test_faults_of_a_required_file(part, message):
    Path("lib").mkdir()
    save(part, "lib/part.rkt")
    assert_fails(rcfcc("--run", program('(require "lib/part.rkt") (f)')), 1, message)


@pytest.mark.parametrize("mode, message", [("--show=c", "requires"), ("--emit-c", "named like a source")])
def test_required_file_is_not_overwritten(mode, message):
    program("1", name="part.rkt")
    assert_fails(rcfcc(mode, program('(require "part.rkt")'), "-o", "part.rkt"), 2, message)
    assert Path("part.rkt").read_text() == "#lang plai\n1\n"


def test_gdb_steps_into_a_required_file():
    program("(define (f n)\n  (* n 2))", name="part.rkt")
    succeeded(rcfcc("-g", program('(require "part.rkt")\n(map f (list 1))'), "-o", "prog"))
    assert "3\t  (* n 2))" in execute("gdb", "-batch", "-ex", "break part.rkt:3", "-ex", "run", "./prog").stdout


def test_only_what_is_reached_is_compiled():
    assert "library" not in succeeded(rcfcc("--show=c", "-O0", program("(define (f x) (+ x 2)) (f 1)")))
    code = succeeded(rcfcc("--show=c", "-O0", program("(reverse '(1))")))
    assert "(define (reverse" in code and "(define (sort" not in code


def test_diagram_has_the_programs_frames_and_data_only():
    source = program("""(struct point (x y) #:mutable) (define p (point 1 (vector 'a #\\b))) (define h (make-hash))
        (for-each (lambda (n) (hash-set! h n p) (set-point-x! p n)) '(7))""", "racket")
    succeeded(rcfcc("--diagram=d.json", source))
    found = json.loads(Path("d.json").read_text())
    assert [(frame["kind"], frame["parent"]) for frame in found["frames"]] == [("rec", None), ("call", 1)]
    assert [(data["kind"], [(part.get("name"), part.get("data", part["value"])) for part in data["parts"]])
            for data in found["data"]] == [
        ("point", [("x", "7"), ("y", 2)]), ("vector", [(None, "'a"), (None, "#\\b")]), ("hash", [("7", 1)])]
    for name in "d.svg", "d.html":
        succeeded(rcfcc(f"--diagram={name}", source))
        assert "point" in Path(name).read_text()


def test_traces_follow_jumps():
    source = program("""(define (f n . more) (if (= n 0) (raise 'out) (+ 1 (f (- n 1) 'x))))
        (define (g n) (* 2 n)) (define k #f)
        (g (with-handlers ([symbol? (lambda (s) 1)]) (f 1)))
        (g (let/cc c (set! k c) 2)) (k 3)""", "racket")
    assert rcfcc("--trace", source).stderr.splitlines() == [
        "(f 1)", "  (f 0 'x)", "((lambda (s) 1) 'out)", "=> 1", "(g 1)", "=> 2",
        "((lambda (c) (set! k c) 2) #<continuation (g \u25a1)>)", "=> 2", "(g 2)", "=> 4",
        "jump to (g \u25a1) with 3", "(g 3)", "=> 6"]


def test_steps_are_in_the_notation():
    source = program("(define (size xs) (if (null? xs) 0 (+ 1 (size (rest xs)))))\n(size '(a))")
    assert rcfcc("--trace=steps", source).stderr.splitlines() == ["(size '(a))", "(+ 1 (size '()))", "(+ 1 0)", "1"]


def test_lambda_form():
    text = "(define (f n) (if (or (zero? n) #f) 1 (* n (f (- n 1))))) (define x 2) (set! x 4) (and 0 (f x))"
    assert succeeded(rcfcc("--run", "-", input=succeeded(rcfcc("--show=lambda", program(text))))) == "24\n"
    assert_fails(rcfcc("--show=lambda", program("(+ 1 (first (list 1)))")), 1, "2:7: error: --show=lambda cannot")


def test_repl():
    repl = Repl("--lang=racket")
    repl.enter("(struct point (x y) #:transparent) (define p (point 1 2)) (define saved first) (define k #f)")
    repl.enter("(struct spot point (z) #:transparent)")
    assert repl.enter("(match (spot 1 2 3) [(point x _) (list x p (eq? saved first))])") == "(list 1 (point 1 2) #t)"
    assert repl.enter("(+ 1 (let/cc c (set! k c) 1))") == "2"
    assert repl.enter("(k 41)") == "42"
    assert "map: expected a list" in repl.enter("(map add1 5)")
    assert "(numV 120)" in repl.enter(f":load {ROOT}/examples/interpreter.rkt")
    assert repl.enter("(test (run '1) (numV 1))") == ""  # the file's print-only-errors still holds
    assert repl.enter("(type-case Value (run '{+ 1 2}) [numV (n) n] [else 0])") == "3"
    assert repl.status_after("(exit 3)\r") == 3


def test_manual_lists_the_library():
    listed = (ROOT / "docs/racket.md").read_text("utf-8").partition("## The library")[2]
    defined = {name for path in ROOT.glob("library/**/*.rkt")
               for name in re.findall(r"^\(define \(*([^%()\s][^()\s]*)", path.read_text("utf-8"), re.M)}
    names = re.findall(r'{"([^"]*)"', (ROOT / "frontend/racket/spellings.c").read_text())
    defined |= {name for name in " ".join(names).split() if name[0] != "%"}
    defined = {name for name in defined if not re.fullmatch("c[ad]{2,4}r|plai-error", name)}
    assert defined - set(" ".join(re.findall("`(.*?)`", listed)).split()) == set()
