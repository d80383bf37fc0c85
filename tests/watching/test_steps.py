"""Each line of --trace=steps and --trace=substitution is an expression with the program's answer."""
import pytest
from harness import assert_fails, rcfcc, save, succeeded
from random_ml import answering_program
from random_curly import pure_program

# The definitions, then the expression. Every step of these fits on its line.
PROGRAMS = [
    ("rcfae", "{define {inc x} {+ x 1}} {define {dbl x} {* x 2}} {define {go inc} {inc {dbl 5}}}", "{go dbl}"),
    ("rcfae", "{define {dbl x} {* x 2}} {define {go f} {with {dbl {dbl 3}} {f dbl}}}", "{go dbl}"),
    ("rcfae", "{define {mk n} {with {add {fun {x} {+ x n}}} add}}", "{- {{mk 1} 0} {{mk 5} 0}}"),
    ("rcfae", "{define {id x} x} {define {f a} {with* {{b {+ a 1}} {c {id b}}} {+ a c}}}", "{f 2}"),
    ("rcfae", "{define {id x} x} {define {f n} {cond [{= n 0} 1] [{id {> n 0}} n] [else 2]}}", "{f 7}"),
    ("rcfae", "{define {f n k} {if0 n {k 1} {f {- n 1} {fun {v} {k {* n v}}}}}}", "{f 2 add1}"),
    ("rcfae", "{define {f x} 1}", "{+ {with {f {fun {x} {+ x 10}}} {f 1}} {f 2}}"),
    ("rcfae", "{define {twice f} {fun {x} {f {f x}}}} {define {head l} {{first l} 1}}", "{head {list {twice sub1}}}"),
    ("eopl", "let add = proc(x) proc(y) +(x, y) in", "((add 1) 2)"),
    ("eopl", "letrec sum(l) = if null?(l) then 0 else +(car(l), (sum cdr(l))) in", "(sum list(1, 2))"),
    ("eopl", "let swap = proc(p) cons(cdr(p), car(p)) in", "car((swap (swap cons(1, 2))))"),
    ("ml", "let sq x = x * x let f y = sq y + sq (y - 1) + (y |> sq);;", "f (-3)"),
    ("ml", "let f x = x + 1 let g y = 2 * f y let f x = x - 1;;", "g (f 5)"),
    ("ml", "let add (a, b) c = a + b + c let apply f x = 1 + f x;;", "apply (add (1, 2)) (apply (( * ) 2) 3)"),
    ("ml", "let pos x = x > 0 let f = function x when pos x -> 1 | _ -> 2;;", "10 + f 5"),
    ("ml", "let f x = x + 1;;", '[|f 1; f 2|].(0) + String.length (Printf.sprintf "%d%d" (f 8) (f 9))'),
    ("ml", "type t = L | N of t * int let rec sum = function L -> 0 | N (t, n) -> sum t + n;;",
     "sum (N (N (L, 1), 2))"),
    ("ml", "let id x = x let f x = 2 * (id x |> id);;", "f 4 - id (-1)"),
]


def checked_steps(notation, definitions, expression, *flags, kind="steps"):
    """All the steps, and how many were whole and so could be run."""
    name = f"prog.{notation}"
    traced = rcfcc(f"--trace={kind}", *flags, save(definitions + "\n" + expression, name))
    answer = succeeded(traced).strip()
    only_definitions = rcfcc(f"--trace={kind}", *flags, save(definitions + "\n0", name))
    steps = traced.stderr.removeprefix(only_definitions.stderr).splitlines()
    if kind == "substitution":  # which has a paragraph for each form, and carets under each line
        steps = traced.stderr.split("\n\n")[-1].splitlines()[::2]
    whole = [step for step in steps if "..." not in step]
    opening, separator, closing = {"rcfae": ("{list ", "\n", "}"), "eopl": ("list(", ",\n", ")"),
                                   "ml": ("[(", ");\n(", ")]")}[notation]
    together = opening + separator.join([*whole, answer]) + closing
    printed = succeeded(rcfcc("--run", *flags, save(definitions + "\n" + together, name)))
    answers = printed.removeprefix("(list").strip("()[]\n").replace(";", "").split()
    assert [step for step, found in zip([*whole, answer], answers, strict=True) if found != answer] == []
    return steps, len(whole)


@pytest.mark.parametrize("notation, definitions, expression", PROGRAMS)
def test_each_step_has_the_answer(notation, definitions, expression):
    steps, checked = checked_steps(notation, definitions, expression)
    assert checked == len(steps) == len(set(steps)) >= 2


def test_steps_under_curry():
    steps, _ = checked_steps("rcfae", "{define {f a} {fun {b c} {+ a b c}}} {define {g h} {+ 0 {h 5}}}",
                             "{g {f 1 2}}", "--curry")
    assert steps == ["{g {{f 1} 2}}", "{+ 0 {{f 1} 2 5}}", "{+ 0 8}", "8"]


def test_a_call_that_leads_to_itself_is_shown_each_time():
    done = rcfcc("--trace=steps", "--max-steps=30", "-e", "{define {f n} {f n}} {f 1}")
    assert done.stderr.splitlines()[:3] == ["{f 1}"] * 3


def test_steps_of_random_programs(batch):
    checked = 0
    for seed in range(batch * 12, (batch + 1) * 12):
        flags = ["--curry"] * (seed % 4 == 3)
        definitions, expression = pure_program(seed, bool(flags))
        if rcfcc("--trace=steps", "--max-steps=3000", *flags, "-e", definitions + expression).returncode == 0:
            checked += checked_steps("rcfae", definitions, expression, *flags)[1]
        checked += checked_steps("ml", *answering_program(seed, state=False))[1]
    assert checked > 40


def substitution(text, *flags):
    return rcfcc("--trace=substitution", *flags, "-e", text).stderr.splitlines()


def redexes(text, *flags):
    """The lines, with each redex between angle brackets."""
    lines = substitution(text, *flags)
    return [line[:marks.find("^")] + f"<{line[marks.find('^'):len(marks)]}>" + line[len(marks):]
            for line, marks in zip(lines[::2], lines[1::2])] + lines[-1:]


def test_substitution_marks_each_redex():
    assert substitution("{+ {* 2 3} {- 10 4}}") == [
        "{+ {* 2 3} {- 10 4}}",
        "   ^^^^^^^",
        "{+ 6 {- 10 4}}",
        "     ^^^^^^^^",
        "{+ 6 6}",
        "^^^^^^^",
        "12"]
    assert substitution("{with {합 {+ 1 2}} 합}")[1] == " " * 10 + "^" * 7


@pytest.mark.parametrize("text, flags, expected", [
    ("{with {x 3} {with {f {fun {y} {+ x y}}} {with {x 9} {f x}}}}", [], [
        "<{with {x 3} {with {f {fun {y} {+ x y}}} {with {x 9} {f x}}}}>",
        "<{with {f {fun {y} {+ 3 y}}} {with {x 9} {f x}}}>", "<{with {x 9} {{fun {y} {+ 3 y}} x}}>",
        "<{{fun {y} {+ 3 y}} 9}>", "<{+ 3 9}>", "12"]),
    ("{rec {f {fun {n} {if0 n 5 {f 0}}}} {f 0}}", [], [
        "{rec {f {fun {n} {if0 n 5 {f 0}}}} <{f 0}>}", "{rec {f {fun {n} {if0 n 5 {f 0}}}} <{if0 0 5 {f 0}}>}",
        "<{rec {f {fun {n} {if0 n 5 {f 0}}}} 5}>", "5"]),
    ("{rec {f {with {y 1} {fun {} {if #t y {f}}}}} {f}}", [], [
        "{rec {f <{with {y 1} {fun {} {if #t y {f}}}}>} {f}}", "{rec {f {fun {} {if #t 1 {f}}}} <{f}>}",
        "{rec {f {fun {} {if #t 1 {f}}}} <{if #t 1 {f}}>}", "<{rec {f {fun {} {if #t 1 {f}}}} 1}>", "1"]),
    ("let (a, b) = (1, 2) in a + b", ["--lang=ml"], ["<let (a, b) = (1, 2) in a + b>", "<1 + 2>", "3"]),
    ("{{fun {x} {+ x x}} {* 2 3}}", ["--pass=name"], [
        "<{{fun {x} {+ x x}} {* 2 3}}>", "{+ <{* 2 3}> {* 2 3}}", "{+ 6 <{* 2 3}>}", "<{+ 6 6}>", "12"]),
    ("{+ 1 {try {* 2 {throw}} catch 5}}", [], ["{+ 1 {try {* 2 <{throw}>} catch 5}}", "<{+ 1 5}>", "6"]),
    ("let rec sum = function [] -> 0 | x :: r -> x + sum r;; 2 * sum [3]", ["--lang=ml"], [
        "2 * <sum [3]>", "2 * (3 + <sum []>)", "2 * (<3 + 0>)", "<2 * 3>", "6"]),
    ("(struct p (a)) (length (map p-a (list (p (+ 1 2)))))", ["--lang=racket"], [
        "(length (map p-a (list (p <(+ 1 2)>))))", "(length <(map p-a (list (p 3)))>)", "<(length '(3))>", "1"]),
])
def test_substitution(text, flags, expected):
    assert redexes(text, *flags) == expected


def test_substitution_shows_where_it_is_stuck():
    lines = substitution("{+ 1 {+ {* 2 2} #t}}")
    assert lines[2:4] == ["{+ 1 {+ 4 #t}}", "     ^^^^^^^^"] and "error: +: expected a number" in lines[4]


@pytest.mark.parametrize("notation, text", [
    ("rcfae", "{with {x 1} {set! x 2}}"), ("rcfae", "{with {f set-box!} 1}"), ("eopl", "let x = 1 in set x = 2"),
    ("ml", "let r = ref 0;; incr r"), ("ml", "type t = {mutable a : int} let f r = r.a <- 1"),
    ("ml", "let f a = a.(0) <- 1"), ("ml", "let f h = Hashtbl.add h 1 2"), ("racket", "(hash-set! (make-hash) 1 2)"),
    ("racket", "(struct p (a) #:mutable) (set-p-a! (p 1) 2)"), ("racket", "(vector-set! (vector 1) 0 2)"),
    ("racket", "(define n 0) (set! n 1)"), ("ml", "let f = ( := )"), ("ml", "let f r = for i = 1 to 2 do r := i done"),
    ("rcfae", "{with {s {struct {a 1}}} {set s a 2}}"),
])
def test_substitution_refuses_assignment(notation, text):
    done = rcfcc("--trace=substitution", f"--lang={notation}", "-e", text)
    assert_fails(done, 1, "<expression>:1:", "substitution cannot explain assignment")


@pytest.mark.parametrize("notation, text", [
    ("racket", "#lang plai\n(define-type T [t (a number?)]) (define (go! x) x) (go! (t-a (t 1)))"),
    ("racket", "(for/or ([i (list #f 1)]) i)"),
    ("racket", "(car (sort (list 2 1) <))"), ("ml", '(Array.init 2 succ).(0) * String.length (Printf.sprintf "%d" 7)'),
])
def test_substitution_allows_what_the_library_does_inside(notation, text):
    assert substitution(text, f"--lang={notation}")[-1] == "1"


@pytest.mark.parametrize("notation, definitions, expression", [each for each in PROGRAMS if each[0] != "eopl"])
def test_each_substitution_has_the_answer(notation, definitions, expression):
    steps, checked = checked_steps(notation, definitions, expression, kind="substitution")
    assert checked == len(steps) >= 3


def test_substitutions_of_random_programs(batch):
    checked = 0
    for seed in range(batch * 4, (batch + 1) * 4):
        for notation, program in ("rcfae", pure_program(seed)), ("ml", answering_program(seed, state=False)):
            if rcfcc("--trace", "--max-steps=1000", f"--lang={notation}", "-e", "\n".join(program)).returncode == 0:
                checked += checked_steps(notation, *program, kind="substitution")[1]
    assert checked > 20
