"""The REPL, on a real pseudo-terminal."""
import os
import re
from pathlib import Path

import pexpect
import pytest
from harness import RCFCC, save

UP, LEFT = "\033[A", "\033[D"


class Repl:
    def __init__(self, *flags):
        self.terminal = pexpect.spawn(str(RCFCC), list(flags), encoding="utf-8", timeout=30, dimensions=(24, 200),
                                      env=os.environ | {"TERM": "xterm", "NO_COLOR": "1", "LC_ALL": "C",
                                                        "HOME": os.getcwd()})
        self.is_ml = "--lang=ml" in flags
        self.wait()

    def wait(self):
        self.prompt = [">", "..."][self.terminal.expect([r"\n> $", r"\n\.\.\. $"])]
        return self.terminal.before.replace("\r", "").partition("\n")[2].strip()

    def enter(self, line):
        self.terminal.sendline(line)
        return self.wait()

    def paste(self, text):
        """The lines that come out, but for the echo of the text."""
        self.terminal.send(text + "\r987 (**);;\r" if self.is_ml else text + "\r987\r")
        self.terminal.expect(r"\n987\r\n> $")
        lines = self.terminal.before.replace("\r", "").splitlines()
        return [line for line in lines[1:] if line.strip() and not line.startswith((">", "..."))]

    def status_after(self, keys):
        self.terminal.send(keys)
        self.terminal.expect(pexpect.EOF)
        return self.terminal.wait()


def test_definitions_persist_and_can_be_replaced():
    repl = Repl()
    assert "warning: unbound name: número" in repl.enter("{define {f n} {+ n número}}")
    assert "error: unbound name: número" in repl.enter("{f 1}")
    repl.enter("{define número 1.5}")
    assert repl.enter("{f 1}") == "2.5"
    repl.enter("{define número 10}")
    assert repl.enter("{f 1} {set! número 20} {f 1}") == "11\n20\n21"
    assert repl.status_after("\x04") == 0


@pytest.mark.parametrize("notation, lines, use", [
    ("rcfae", ["{define {f n}", "  {* n", "2}}"], "{f 21}"),
    ("eopl", ["define f = proc(n)", "*(n,", "2)"], "(f 21)"),
    ("ml", ["let rec f n = match n with", "| 0 -> 0", "| _ -> 2 + f (n - 1);;"], "f 21"),
])
def test_entry_continues_until_complete(notation, lines, use):
    repl = Repl(f"--lang={notation}")
    assert [(repl.enter(line), repl.prompt) for line in lines] == [
        ("", "..."), ("", "..."), ("val f = <fun>" * (notation == "ml"), ">")]
    assert repl.enter(use) == "42"


def test_ml_closures_keep_the_definitions_they_saw():
    repl = Repl("--lang=ml")
    for line in ["let y = 1", "let f () = y", "let y = 2", "let y = 1 / 0"]:
        repl.enter(line)
    assert repl.enter("(f (), y)") == "(1, 2)"


def test_errors_and_limits_return_to_the_prompt():
    repl = Repl("--max-stack=1M", "--max-heap=16M")
    repl.enter("{define kept {list 1 2}}")
    for entry, message in [("{+ 1 2)", "expected '}'"), ("{1 2}", "expected a function"),
                           ("{rec {f {fun {} {+ 1 {f}}}} {f}}", "recursion too deep"),
                           ("{rec {f {fun {l} {f {cons 1 l}}}} {f empty}}", "out of memory")] * 2:
        assert message in repl.enter(entry)
        assert repl.enter("{cons 0 kept}") == "(list 0 1 2)"


@pytest.mark.parametrize("step", ["n", "{list 1}"])
def test_ctrl_c_stops_a_run_and_drops_an_entry(step):
    repl = Repl()
    repl.terminal.sendline("{* 111 9} {rec {f {fun {n} {f %s}}} {f 1}}" % step)
    repl.terminal.expect("999\r\n")
    repl.terminal.sendintr()
    repl.wait()
    assert "interrupted" in repl.terminal.before
    repl.enter("{+ 1")
    repl.terminal.sendintr()
    repl.wait()
    assert (repl.prompt, repl.enter("5")) == (">", "5")


def test_editing_and_history():
    repl = Repl()
    assert repl.enter("{+ 1 2}") == "3"
    assert repl.enter(UP + LEFT + "0") == "21"


def test_pasted_tab_is_a_blank():
    assert Repl().enter("{* 2\t3}") == "6"


@pytest.mark.parametrize("notation, lines", [("rcfae", ["{+ 1", "2", "39}"]), ("ml", ["(1", "+ 2)", "+ 39", ""])])
def test_recalled_entry_has_all_its_lines(notation, lines):
    repl = Repl(f"--lang={notation}")
    assert [repl.enter(line) for line in lines][-1] == "42"
    assert (repl.enter(UP).splitlines()[-1], repl.prompt) == ("42", ">")


def test_editing_goes_on_after_ctrl_z_and_fg():
    shell = pexpect.spawn("bash", ["--norc", "-i"], encoding="utf-8", timeout=30,
                          env=os.environ | {"TERM": "xterm", "RCFCC_HISTORY": "", "PS1": "shell$ ", "HISTFILE": ""})
    shell.expect_exact("shell$ ")
    shell.sendline(str(RCFCC))
    shell.expect(r"\n> $")
    for _ in range(2):
        shell.send("{+ 1 2}")
        shell.expect_exact("2}")
        shell.sendcontrol("z")
        shell.expect_exact("shell$ ")
        shell.sendline("fg")
        shell.expect_exact("{+ 1 2}")
        shell.sendline(LEFT + "0")
        shell.expect(r"\n21\r\n> $")


@pytest.mark.parametrize("text, printed", [
    ("1\r+ 2\r", ["3"]),
    ("let x = 1\rin x + 1;;\r5;;", ["2", "5"]),
    ("let rec even n = n = 0 || odd (n - 1)\rand odd n = n > 0 && even (n - 1)\r\rodd 7;;",
     ["val even = <fun>", "val odd = <fun>", "true"]),
    ("if false then 1\relse 2;; (* done *)", ["2"]),
    ("match 2 with 1 -> 10\r| _ -> 20\r", ["20"]),
    ("let f x =\r\r\tx + 1 in\r(* a;;\r\rb *) f 1;;", ["2"]),
])
def test_pasted_ml_is_not_cut_short(text, printed):
    assert Repl("--lang=ml").paste(text) == printed


def test_ml_declarations_persist_and_are_shown():
    repl = Repl("--lang=ml")
    for entry, printed in [
        ("let x, y = 3, Some 'a'", "val x = 3\nval y = Some 'a'"), ("type t = A | B of int", "type t = A | B of int"),
        ("exception E of t", "exception E of t"), ("let a = A", "val a = A"),
        ("module M = struct type r = { f : t } let x = List.length [x] let r = { f = A } end", "module M"),
        ("M.r", "{M.f = A}"), ("module Old = M", "module Old"), ("open M", ""),
        ("(x, r, r.f == a)", "(1, {f = A}, true)"),
        ("module M = struct let x = 2 end", "module M"), ("let _ = Old.x + M.x", "3"),
        ("let ( +! ) a b = raise (E (B (a + b)))", "val ( +! ) = <fun>"), ("try 1 +! 2 with E (B n) -> n", "3"),
        ("let q = Queue.create ()", "val q = <abstr>"), ("open Queue", ""), ("try pop q with Empty -> length q", "0"),
    ]:
        assert repl.enter(entry) == printed
    assert "uncaught exception: E (B 2)" in repl.enter("let x = 1 +! 1")
    assert repl.enter("x") == "1"
    assert repl.status_after("exit 3\r") == 3


def test_typed_ml_entry_ends_early_only_on_its_first_line():
    repl = Repl("--lang=ml")
    assert (repl.enter("1 + 1"), repl.prompt) == ("2", ">")
    for lines, printed in [(["print_int 1;", "print_int 2; 3", ""], "123"), (["10 -", "1", "- 2;;"], "7")]:
        assert [(repl.enter(line), repl.prompt) for line in lines] == [("", "..."), ("", "..."), (printed, ">")]
    repl.enter("let x =")
    assert "expected an expression" in repl.enter("")


def test_failed_definition_leaves_a_built_in_name_alone():
    repl = Repl()
    for name, use, answer in ("list", "{list 2}", "(list 2)"), ("empty", "empty", "(list)"), ("if", "{if #t 1 2}", "1"):
        assert "error:" in repl.enter(f"{{define {name} {{{name} 1}}}}")
        assert repl.enter(use) == answer


def test_primitive_is_the_same_in_each_entry():
    repl = Repl()
    repl.enter("{define a add1}")
    assert repl.enter("{list {equal? a add1} {equal? a sub1}}") == "(list #t #f)"


def test_unbound_name_is_reported_once_each_time():
    repl = Repl()
    for _ in range(2):
        assert repl.enter("{ormap 1}").count("is in Racket") == 1


def test_entry_with_frames_keeps_its_data():
    """Such an entry cannot tell the collector what it needs, though the entries around it do."""
    repl, names = Repl(), [f"x{i}" for i in range(140)]
    repl.enter("{define {churn n} {if0 n 0 {churn {first {unbox {box {list {- n 1}}}}}}}}")
    repl.enter(":load " + save("{define {f %s} {fun {} {+ %s}}}" % (" ".join(names), " ".join(names))
                               + "{define {g} {with {l {list 4 5}} {begin {churn 2000000} l}}}"))
    assert repl.enter("{g}") == "(list 4 5)"


def test_commands():
    repl = Repl()
    assert ":load FILE" in repl.enter(":help")
    repl.enter(":load " + save("{define {twice n} {* 2 n}}", "my file.rcfae"))
    assert repl.enter("{twice 4}") == "8"
    assert "RCF_SMALL(4)" in repl.enter(":c") and "fn1_g" in repl.enter(":c {define {g} 1}")
    assert "unbound name: g" in repl.enter("g")
    assert "cannot read" in repl.enter(":load missing") and "no command" in repl.enter(":what")
    assert repl.status_after(":quit\n") == 0


def test_later_definition_replaces_a_name_of_the_library():
    repl = Repl()
    repl.enter("{define {f} {list {odd? 1} {inc 1}}}")
    assert repl.enter("{f}") == "(list #t 2)"
    repl.enter("{define {odd? n} 7} {define {inc n} 8}")
    assert repl.enter("{f}") == "(list 7 8)"


def test_records_sharing_and_continuations_outlive_their_entry():
    repl = Repl()
    repl.enter("{define r {record {a 1}}} {define k 0} {define {twice f x} {f {f x}}}")
    assert repl.enter("{list {struct {b r}} {equal? r {record {a 1}}}}") == "(list (struct (b (record (a 1)))) #t)"
    assert repl.enter("{+ 1 {let/cc c {seq {set! k c} 1}}}") == "2"
    assert repl.enter("{k 10}") == "11"
    assert "first refun" in repl.enter("{define clear {refun {x} {set! x 0}}}")
    assert repl.enter("{with {y 1} {seq {clear r} {clear y} {list r y}}}") == "(list 0 0)"


def test_other_semantics():
    repl = Repl("--pass=need", "--scope=dynamic")
    repl.enter("{define {from n} {cons n {from {+ n step}}}} {define bad {/ 1 0}}")
    assert repl.enter("{with {step 5} {first {rest {map inc {from 1}}}}}") == "7"
    assert "unbound name: step" in repl.enter("{first {rest {from 1}}}")
    repl.enter("{define step 2}")
    assert repl.enter("{first {rest {from 1}}}") == "3"


def test_env_lists_definitions():
    repl = Repl()
    assert repl.enter(":env") == "Nothing has been defined yet."
    repl.enter("{define xs {map add1 {list 1 2}}} {define {f n} {g n}}")
    assert repl.enter(":env") == "xs = (list 2 3)\nf = #<function>"
    repl = Repl("--lang=ml")
    repl.enter("type t = A of int let x = A 1 let x = List.rev [x];;")
    assert repl.enter(":env") == "x = [A 1]"
    repl = Repl("--lang=racket", "-Og")
    repl.enter("(struct p (x) #:transparent) (define q (p 1))")
    assert repl.enter(":env") == "q = (p 1)"


def test_trace_does_not_repeat_what_only_computed():
    repl = Repl("--lang=racket")
    repl.enter("(let loop ([n 9000000]) (if (= n 0) 0 (loop (- n 1))))")
    assert repl.enter(":trace (+ 1 2)") == "3"
    repl.enter("(define slow (let loop ([n 9000000]) (if (= n 0) 0 (loop (- n 1)))))")
    assert "earlier entries take too long" in repl.enter(":trace slow")


@pytest.mark.parametrize("notation, entries, call, traced", [
    ("rcfae", ["{define {f n} {g n}}", "{define {g n} 0}", "{define a {f 1}}", "{define {g n} {+ n a}}", "{f 7}"],
     "{f 2}", ["{f 2}", "{g 2}", "=> 2", "2"]),
    ("eopl", ["define f = proc(n) -(n, 1)", "(f 7)"], "(f 3)", ["(f 3)", "=> 2", "2"]),
    ("ml", ["type t = A of int;;", 'let f a (A n) = n + a let _ = print_endline "once";;', "let f = f 1;;"], "f (A 1)",
     ["f (A 1)", "=> 2", "2"]),
    ("racket", ["(define n 0)", '(define (f) (display "!") (set! n (+ n 1)) n)', "(f)", "(oops)", "(define n (+ n 0))"],
     "(f)", ["(f)", "!=> 2", "2"]),
])
def test_trace_sees_the_session_and_leaves_it_as_it_was(notation, entries, call, traced):
    repl = Repl(f"--lang={notation}")
    for entry in entries:
        repl.enter(entry)
    assert repl.enter(f":trace {call}").splitlines() == traced
    assert repl.enter(call).endswith("2")
    assert repl.enter(":trace").splitlines() == traced


def test_kinds_of_trace_and_diagram():
    repl = Repl("--lang=racket")
    repl.enter(":load " + save("#lang plai\n(define (sq n) (* n n))\n(define nine (sq 3))\n(sq 9)", "sq.rkt"))
    assert repl.enter(":trace substitution (sq 2)").split() == "(sq 2) ^^^^^^ (* 2 2) ^^^^^^^ 4 4".split()
    drawn = repl.enter(":diagram (sq 2)")
    assert "nine = 9" in drawn and "n = 2" in drawn and "n = 3" not in drawn
    assert repl.enter(":diagram d.svg (sq 5)") == "25" and "(sq 5)" in Path("d.svg").read_text()
    assert "error" in repl.enter(":trace (sq")


def test_interrupting_a_trace_keeps_the_session():
    repl = Repl()
    repl.enter("{define {f n} {f n}}")
    repl.terminal.sendline(":trace {f 12}")
    repl.terminal.expect("{f 12}\r\n{f 12}\r\n{f 12}")
    repl.terminal.sendintr()
    repl.wait()
    assert repl.enter("{+ 1 2}") == "3"


@pytest.mark.parametrize("notation, keys, answer", [
    ("rcfae", ["{+ my-n\t", " 1}"], "8"), ("rcfae", ["{rever\t", " {list 1 2}}"], "(list 2 1)"),
    ("racket", ['(string-upc\t', ' "a")'], '"A"'),
    ("ml", ["1+String.leng\t", ' "ab"'], "3"), ("rcfae", [":en\t", ""], "my-number = 7"),
    ("rcfae", [":load long\t", ""], "5"),
])
def test_tab_completes(notation, keys, answer):
    save("5", "long-name.rcfae")
    repl = Repl(f"--lang={notation}")
    if notation == "rcfae":
        repl.enter("{define my-number 7}")
    repl.terminal.send(keys[0])
    repl.terminal.expect(re.escape(keys[0].strip()) + r"\r?(\x1b\[\d+G)?[\w-]")
    assert repl.enter(keys[1]) == answer


def test_tab_lists_choices_and_is_only_a_tab_in_pasted_text():
    repl = Repl()
    repl.enter("{define count-up 1} {define count-down 2}")
    assert repl.paste("{+ count-up\t1}") == ["2"]
    repl.terminal.send("count-\t")
    repl.terminal.expect("count-down  count-up\r\n.*> count-")


def test_history_is_saved_and_no_other_file_is_overwritten():
    first, second = Repl(), Repl()
    first.enter("{+ 1")
    first.enter("2}")
    second.enter('"é b"')
    assert Repl().enter(UP + UP).endswith("3") and Repl().enter(UP + UP).endswith('"é b"')
    save("my notes", ".rcfcc_history")
    assert (Repl().enter("1"), Path(".rcfcc_history").read_text()) == ("1", "my notes")
