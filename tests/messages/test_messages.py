"""What a wrong program is told, and where the caret points."""
import re

import pexpect
import pytest
from harness import MODES, RCFCC, assert_fails, execute, rcfcc, run_in_mode, save, succeeded

REFUSED = [
    ("rcfae", "{+ 1\n  {* 2 3}", "1:1", "never closed"),
    ("rcfae", "{+ 1 2)", "1:7", "opened here"),
    ("rcfae", "{+ 1 2}}", "1:8", "}"),
    ("rcfae", "{with {x 1} x x}", "1:1", "begin"),
    ("rcfae", "{if0 1 2}", "1:1", "{if0 test if-zero otherwise}"),
    ("rcfae", "{fun {a a} a}", "1:9", "bound twice"),
    ("rcfae", "{with {rec 1} 2}", "1:8", "rec"),
    ("rcfae", "1\n#lang plai\n1", "2:1", "a #lang line cannot stand here"),
    ("rcfae", "{match 1 [x x]}", "1:1", "not supported: the form match"),
    ("rcfae", "1/0", "1:1", "division by zero"),
    ("rcfae", "#| open", "1:1", "never closed"),
    ("eopl", "let a = 1 in", "1:13", "expected an expression"),
    ("eopl", "-(1, 2, 3)", "1:1", "takes 2 operands"),
    ("eopl", "x - 1", "1:3", "-(x, 1)"),
    ("eopl", "(f x -1 *(2, 3) + v)", "1:19", "+(a, v)"),
    ("eopl", "if x = 0 then 1 else 2", "1:6", "equal?(x, 0)"),
    ("eopl", "-(5 3)", "1:5", "with a comma"),
    ("ml", "module F (X : S) = X", "1:10", "not supported: functors"),
    ("ml", "module S = Set.Make (Int)", "1:12", "not supported: functors, such as Set.Make"),
    ("ml", "let f ~x = x", "1:7", "not supported: labelled arguments"),
    ("ml", "succ ?x:1", "1:6", "not supported: labelled arguments"),
    ("ml", "let f : x:int -> int = g", "1:9", "not supported: labelled arguments"),
    ("ml", "Option.value None", "1:1", "give Option.value its ~default"),
    ("ml", "[`A]", "1:2", "not supported: polymorphic variants"),
    ("ml", "type t = [ `A ]", "1:10", "not supported: polymorphic variants"),
    ("ml", "let o = object end", "1:9", "not supported: objects"),
    ("ml", "let m = (module List)", "1:10", "not supported: first-class modules"),
    ("ml", '#use "a.ml"', "1:1", "not supported: toplevel directives"),
    ("ml", "let%test _ = true", "1:4", "not supported: extension nodes"),
    ("ml", "1L", "1:1", "not supported: literals of Int32, Int64"),
    ("ml", "Scanf.scanf", "1:1", "not supported: Scanf is in OCaml"),
    ("ml", "Stdlib.open_in", "1:1", "not supported: Stdlib.open_in is in OCaml"),
    ("ml", "open Hashtbl;; stats", "1:16", "not supported: Hashtbl.stats is in OCaml"),
    ("ml", "Random.State.make", "1:1", "not supported: Random.State is in OCaml"),
    ("ml", "List.lenght", "1:1", "did you mean 'length'?"),
    ("ml", "List._after", "1:1", "unbound name: List._after"),
    ("ml", "open Tests", "1:6", "unbound module: Tests"),
    ("ml", "module M : sig end = struct let x = 1 end;; M.x", "1:45", "its signature hides it"),
    ("ml", "module M : sig val x : int end = struct end", "1:8", "the signature has x"),
    ("ml", "type t = Leaf;; Laef", "1:17", "did you mean 'Leaf'?"),
    ("ml", "type t = A of int * int;; A 1", "1:27", "takes 2 arguments, but has 1"),
    ("ml", "let f Some x = x", "1:7", "(Some x)"),
    ("ml", "Some succ 1", "1:11", "Some (f x)"),
    ("ml", "type t = A | A", "1:14", "a constructor A already"),
    ("ml", "function Some x | None -> 1", "1:17", "x must be bound on both sides"),
    ("ml", "type t = {a : int; b : int};; {a = 1}", "1:31", "lacks the field b"),
    ("ml", "type t = {a : int};; fun r -> r.a <- 1", "1:33", "not declared mutable"),
    ("ml", "module M = struct type t = A end;; A", "1:36", "write M.A"),
    ("ml", "if true then (); () else ()", "1:21", "between 'begin' and 'end'"),
    ("ml", "{a = 1}", "1:2", "unbound field: a"),
    ("ml", "1 +! 2", "1:3", "unbound name: ( +! )"),
    ("ml", "'é'", "1:1", "one byte"),
    ("ml", 'Printf.printf "%ld" 1', "1:15", "not supported: %l in a format"),
    ("ml", 'Printf.printf "%d" 1 2', "1:22", "the format takes 1 argument, but has 2"),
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
    ("rcfae", "{let {[a 1] [b {+ a 1}]} b}", "1:19", "'let*'"),
    ("rcfae", "{let {[f {fun {} {g}}] [g {fun {} 1}]} {f}}", "1:19", "'letrec'"),
    ("rcfae", "{1 + 2}", "1:1", "did you mean {+ 1 2}?"),
    ("rcfae", "{with {n 3} ((* n n) - 1)}", "1:13", "did you mean (- (* n n) 1)?"),
    ("rcfae", "{with {n 3} n-1}", "1:13", "did you mean {- n 1}?"),
    ("rcfae", "{setq x 1}", "1:2", "{set! name expression}"),
    ("rcfae", "{frist empty}", "1:2", "did you mean 'first'?"),
    ("rcfae", "{andmap add1 empty}", "1:2", "not supported: andmap is in Racket"),
    ("rcfae", "{+ {with {count 1} count} count}", "1:27", "unbound name: count"),
    ("rcfae", "{with {area {fun {w h} {* w h}}} {{fun {g} {g 3}} area}}", "1:44", "area takes 2 arguments, but got 1"),
    ("rcfae", "{define {add a} {fun {b} a}} {define inc {add 1}} {inc 1 2}", "1:51", "inc takes 1 argument,"),
    ("rcfae", "{foldl + 0 {list 1} {list 1 2}}", "1:1", "foldl: expected lists of one length"),
    ("rcfae", "{foldr + 0 {list 1} {list 1 2}}", "1:1", "foldr: expected lists of one length"),
    ("eopl", "let n = 3 in n-1", "1:14", "did you mean -(n, 1)?"),
    ("eopl", "let a = 1 b = a in b", "1:15", "'let*'"),
    ("eopl", "letrec f(a, b) = a in (f 1)", "1:23", "f takes 2 arguments"),
    ("ml", "1.5 + 2.0", "1:1", "+. -. *. /."),
    ("ml", "let f x = x in f -1", "1:16", "f (-1)"),
    ("ml", "let x = 1\nprint_int x", "2:11", "';;'"),
    ("ml", "let () =\n  ignore 1\n  ignore 2", "2:3", "';' between steps"),
    ("ml", "frexp 1.", "1:1", "not supported: frexp is in OCaml"),
    ("ml", "length []", "1:1", "write List. before it"),
    ("ml", "1 + List.hd []", "1:5", 'uncaught exception: Failure "hd"'),
    ("ml", "List.iter (fun n -> assert (n < 2)) [1; 2]", "1:21", 'Assert_failure ("prog.ml", 1, 20)'),
    ("ml", "1 + [|1|].(1)", "1:5", 'Invalid_argument "index out of bounds" (Array.get: the index 1'),
    ("ml", "try 1 + 1 / 0 with Exit -> 0", "1:9", "uncaught exception: Division_by_zero"),
    ("ml", "try 1 + raise Exit with e -> raise e", "1:9", "uncaught exception: Stdlib.Exit"),
    ("ml", "(try raise Exit with _ -> ()); raise Exit", "1:32", "Exit"),
    ("ml", "let fail e = raise e;; (try raise Exit with _ -> ()); fail Exit", "1:14", "Exit"),
    ("ml", "[succ] = [succ]", "1:1", "compare: functional value"),
    ("ml", "try 1 + None with _ -> 0", "1:5", "expected an int, but got None"),
    ("ml", "type t = A | B;; match Some A with A -> 1 | B -> 2", "1:18", "expected a value of type t, but got Some A"),
    ("ml", "type t = A;; A = None", "1:14", "cannot compare a value of type t with a value of type option"),
    ("ml", "type t = {a : int};; (1, 2).a", "1:22", ".a: expected a value of type t"),
    ("ml", "try succ = 1 with _ -> true", "1:5", "cannot compare a function with an int"),
    ("ml", "let () = 5", "1:1", "let: expected (), but got 5"),
    ("ml", 'Bytes.set "ab" 0 (Char.chr 0)', "1:1", "expected bytes"),
    ("ml", "let rec n = List.hd l and l = 1 :: l", "1:21", "l is used before its definition"),
    ("ml", "raise None", "1:1", "expected an exception"),
    ("ml", "1 + List.map succ 2", "1:5", "List.map: expected a list, but got 2"),
    ("ml", "1; List.map2 (+) [1] []", "1:4", 'Invalid_argument "List.map2"'),
    ("ml", "for i = 1 to 2. do () done", "1:1", "for: expected an int"),
    ("ml", 'List.iter (Printf.printf "%d") ["a"]', "1:1", 'expected an int, but got "a"'),
    ("ml", 'failwith "no"', "1:1", 'Failure "no"'),
]


@pytest.mark.parametrize("extension, text, position, message", REFUSED)
def test_refused_when_compiling(extension, text, position, message):
    source = save(text, f"prog.{extension}")
    assert_fails(rcfcc("--check", source), 1, f"{source}:{position}: error:", message)


@pytest.mark.parametrize("extension, text, position, message", FAILING)
def test_fails_when_running_the_same_way_in_each_mode(extension, text, position, message):
    source = save(text, f"prog.{extension}")
    first, textbook = (run_in_mode(mode, source) for mode in ("run", "run-O0"))
    assert_fails(first, 1, f"{source}:{position}: error:", message)
    assert (textbook.returncode, textbook.stderr) == (1, first.stderr)
    succeeded(rcfcc(source, "-o", "prog"))
    built = execute("./prog")
    assert_fails(built, 1, message)
    assert first.stderr.startswith(built.stderr)


@pytest.mark.parametrize("extension, text, wrong_hint", [
    ("rcfae", "{mad 1}", "max"), ("rcfae", "{net x 1}", "let"), ("rcfae", "{run 1}", "fun"),
    ("rcfae", "{let {[a 1] [b a]} b}", "rec"), ("rcfae", "{with {x {+ x 1}} x}", "rec"), ("rcfae", "{+ wth 1}", "with"),
    ("rcfae", "{with {fold {fun {f} 1}} {fold + 0}}", "comes first"), ("eopl", "(sin 1)", "'in'"),
    ("ml", "let y = 2 in inn + y", "'in'"), ("ml", "let x = 1\nprint_int x", "let rec"),
])
def test_no_wrong_hint(extension, text, wrong_hint):
    done = rcfcc(f"--lang={extension}", "-e", text)
    assert_fails(done, 1)
    assert [line for line in done.stderr.splitlines() if "note:" in line and wrong_hint in line] == []


@pytest.mark.parametrize("text, message", [
    ("{+ missing missing}", "unbound name: missing"), ("{add1 1 2}", "add1 takes"),
    ("{with {f {lamda {x} {+ x x}}} {f 1}}", "did you mean 'lambda'?"),
])
@pytest.mark.parametrize("flag, severity", [("--run", "error"), ("--check", "warning")])
def test_one_mistake_is_reported_once(text, message, flag, severity):
    report = rcfcc(flag, "-e", text).stderr
    assert re.findall(r": (error|warning):", report) == [severity] and message in report


@pytest.mark.parametrize("text, severity", [
    ("let rec f n = if n = 0 then 1 else n * f (n - 1)\nprint_int (f 5)", "warning"),
    ("let f x = x + 1\nf 2", "warning"), ("let x = 1\nprint_int x", "error"), ("let x = 1\nprint_int 5", "error"),
])
def test_missing_separator_is_reported_once(text, severity):
    report = rcfcc("--lang=ml", "-e", text).stderr
    assert re.findall(r": (error|warning):", report) == [severity] and report.count("';;'") == 1


def test_unindented_argument_is_still_an_argument():
    assert succeeded(rcfcc("--lang=ml", "-Werror", "-e", "max 1\n2")) == "2\n"


@pytest.mark.parametrize("text, place", [
    ("{define {f x}\n  {+ x 1}\n{define {g y} y}\n{f 1}", "2:10"),
    ("{define {f x}\n  {if0 x\n       {+ 1 {f x}\n       2}}\n\n{f 1}", "3:18"),
    ("{rec {f {fun {n}\n\t{f n}}\n  {f 5}}", "2:8"),
    ("{with {x 1}\n{with {y 2}\n{+ x y}}", None),
])
def test_indentation_points_at_a_missing_bracket(text, place):
    done = rcfcc("-e", text)
    assert_fails(done, 1, "1:1: error: this '{' is never closed")
    assert re.findall(r"(\d+:\d+): note: by the indentation", done.stderr) == [place] * bool(place)


RUNAWAY = """{define {size l} {if {empty? l} 0 {+ 1 {size {rest l}}}}} {define helper {unbox {box size}}}
{define {down n} {if0 n 1 {+ {helper {list 1 2 3 4 5 6 7 8 9 10 11 12}} {down {- n 1}}}}}
{define {start n} {+ 1 {down n}}} {start 1} {start -1.5}"""


@pytest.mark.parametrize("mode, flags", [(mode, []) for mode in MODES] + [
    ("build", ["--cc=clang"]), ("build", ["--cc=tcc"]), ("build", ["--static"]), ("run", ["--curry"])])
def test_runaway_recursion_is_named(mode, flags):
    done = run_in_mode(mode, save(RUNAWAY), ["--max-stack=4M", *flags])
    assert_fails(done, 1, "prog.rcfae:2:1: error: recursion too deep in down:", "base case")


@pytest.mark.parametrize("mode", ["run", "run-O0", "build"])
def test_runaway_through_the_runtime_is_named(mode):
    source = save("{define {spin a} {fun {n} {+ a {{unbox {box spin}} a n}}}} {spin 1 2}")
    assert_fails(run_in_mode(mode, source, ["--max-stack=4M", "--curry"]), 1, "recursion too deep in spin:")


def test_operators_as_slides_set_them():
    assert succeeded(rcfcc("--lang=ml", "-e", "(fun x → (x ≤ 2, x ≥ 3, x ≠ 2)) 2")) == "(true, false, false)\n"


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


@pytest.mark.parametrize("extension, use, message", [
    ("rcfae", "{get 1}", "get: expected 2 parts, but found 1"),
    ("rcfae", "{record {a 1} {a 2}}", "record: the field a is given twice"),
    ("rcfae", "{refun {x x} 1}", "refun: x is bound twice here"),
    ("rcfae", "{withcc + 1}", "withcc: expected a name that is not reserved"),
    ("rcfae", "{set inc 1}", "set: inc is built in and cannot be assigned"),
    ("rcfae", "{try 1 2}", "try: expected a handler"),
    ("rcfae", "{deffun f 1}", "deffun: allowed only at the top level"),
    ("eopl", "(throw 1)", "unbound name: throw"),
    ("eopl", "(letcc 1)", "unbound name: letcc"),
])
def test_misuse_of_an_unreserved_word_fails_only_when_reached(extension, use, message):
    choice = "{{if0 {} 1 {}}}" if extension == "rcfae" else "if zero?({}) then 1 else {}"
    passed_by = rcfcc(f"--lang={extension}", "-e", choice.format(0, use))
    assert succeeded(passed_by) == "1\n" and f"warning: {message}" in passed_by.stderr
    assert_fails(rcfcc(f"--lang={extension}", "-e", choice.format(1, use)), 1, f"error: {message}")
