"""The REPL, on a real pseudo-terminal."""
import os

import pexpect
import pytest
from harness import RCFCC, save

UP, LEFT = "\033[A", "\033[D"


class Repl:
    def __init__(self, *flags):
        self.terminal = pexpect.spawn(str(RCFCC), list(flags), encoding="utf-8", timeout=30, dimensions=(24, 200),
                                      env=os.environ | {"TERM": "xterm", "NO_COLOR": "1", "LC_ALL": "C"})
        self.wait()

    def wait(self):
        self.prompt = [">", "..."][self.terminal.expect([r"\n> $", r"\n\.\.\. $"])]
        return self.terminal.before.replace("\r", "").partition("\n")[2].strip()

    def enter(self, line):
        self.terminal.sendline(line)
        return self.wait()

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
    assert [(repl.enter(line), repl.prompt) for line in lines] == [("", "..."), ("", "..."), ("", ">")]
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


def test_commands():
    repl = Repl()
    assert ":load FILE" in repl.enter(":help")
    repl.enter(":load " + save("{define {twice n} {* 2 n}}", "my file.rcfae"))
    assert repl.enter("{twice 4}") == "8"
    assert "RCF_SMALL(4)" in repl.enter(":c") and "fn1_g" in repl.enter(":c {define {g} 1}")
    assert "unbound name: g" in repl.enter("g")
    assert "cannot read" in repl.enter(":load missing") and "no command" in repl.enter(":what")
    assert repl.status_after(":quit\n") == 0
