"""--test and --compare."""
import json
import re
from pathlib import Path

import pytest
from harness import ROOT, SANITIZED, assert_fails, execute, rcfcc, save, succeeded

COURSES = ROOT / "tests/courses"
SEMANTICS = ROOT / "examples/semantics.rcfae"
GOOD = "(test (run '{+ 1 2}) 3)\n"


def summary(done):
    return done.stdout.splitlines()[-1], done.returncode


@pytest.mark.parametrize("name, flags, differences", [
    ("homework.rkt", [], ["25: differs: expected 2, but got 1; agrees under --scope=dynamic",
                          "26: differs: expected 0, but got no answer in time"]),
    ("book-tests.scm", ["--lang=eopl"], ["12: differs: expected 2, but got 1; agrees under --pass=reference"]),
    ("book-tests.scm", [], ["12: differs: expected 2, but got 1; agrees under --pass=reference"]),
])
def test_file_ends_as_it_says(name, flags, differences):
    stated = re.search("ends with: (.*)", (COURSES / name).read_text())[1]
    done = rcfcc("--test", "--timeout=0.5", *flags, name, cwd=COURSES)
    assert done.stdout.splitlines() == [f"{name}:{line}" for line in differences] + [stated]
    assert (done.returncode, done.stderr) == (1, "")


def test_each_shape_gets_its_verdict():
    done = rcfcc("--test", "-v", "--max-stack=8M", "shapes.rkt", cwd=COURSES)
    found = dict(re.findall(r"^shapes\.rkt:(\d+): (.*)", done.stdout, re.M))
    for number, line in enumerate((COURSES / "shapes.rkt").read_text().splitlines(), 1):
        stated = re.search(r"\) ; (agrees|differs|skipped)(?:: (.*))?$", line)
        said = found.pop(str(number), None)
        assert bool(stated) == bool(said), line
        if stated:
            assert said.startswith(stated[1]) and (stated[2] or "") in said, line
            assert stated[2] or "; agrees" not in said, line
    assert "never shown" not in done.stdout + done.stderr


def test_options_apply_and_the_defaults_are_offered_too():
    source = save("(test (run '{with {x 1} {with {f {fun {} x}} {with {x 2} {f}}}}) 1)\n"
                  "(test/exn (run '{{fun {a b} a} 1}) \"arity\")", "t.rkt")
    assert summary(rcfcc("--test", source)) == ("2 agree, 0 differ, 0 skipped", 0)
    assert "but got 2; agrees under --scope=static\n" in rcfcc("--test", "--scope=dynamic", source).stdout
    assert "agrees without --curry\n" in rcfcc("--test", "--curry", source).stdout
    done = rcfcc("--test", "--pass=reference", COURSES / "book-tests.scm")
    assert summary(done) == ("7 agree, 0 differ, 0 skipped", 0)


@pytest.mark.parametrize("notation, text", [("ml", '(test (run "let f x = [x; 2] in f 1") \'(1 2))'),
                                            ("racket", "(test (run '(let loop ([n 1]) (list n 2))) '(1 2))")])
def test_programs_in_the_other_notations(notation, text):
    assert summary(rcfcc("--test", f"--lang={notation}", save(text, "t.rkt"))) == ("1 agree, 0 differ, 0 skipped", 0)


def test_book_tables_and_what_the_book_has_but_we_lack():
    source = save("""(define tests-for-run '((a "begin print(1); 2 end % the end" 2) (b "(foo 1)" error)
        (c "reverse(1)" error) (d "class c extends object 1" error)))
      (define tests-for-check '((e "1" int))) (add-test! '(f "cons(1, 2)" (1 . 2)))""", "t.scm")
    assert summary(rcfcc("--test", source)) == ("3 agree, 0 differ, 3 skipped", 0)


def test_several_files_have_one_summary():
    files = [save(GOOD, "a.rkt"), save(GOOD * 2, "b.rkt")]
    assert succeeded(rcfcc("--test", *files)) == "3 agree, 0 differ, 0 skipped\n"
    done = rcfcc("--test", "missing.rkt", *files)
    assert summary(done) == ("3 agree, 0 differ, 0 skipped", 2) and "missing.rkt" in done.stderr
    assert summary(rcfcc("--test", "-", input=GOOD)) == ("1 agree, 0 differ, 0 skipped", 0)


def test_file_without_tests_fails():
    done = rcfcc("--test", save("#lang plai\n(run '{+ 1 2})", "t.rkt"))
    assert summary(done) == ("0 agree, 0 differ, 0 skipped", 1) and "no test was found" in done.stderr


def test_limits_stop_only_their_own_test():
    done = rcfcc("--test", "--max-heap=16M", "--max-stack=4M", "--timeout=1", save("""
        (test (run '{rec {f {fun {n} {+ 1 {f n}}}} {f 0}}) 0)
        (test (run '{rec {f {fun {l} {f {cons 1 l}}}} {f empty}}) 0)
        (test (run '{expt 7 {expt 7 77}}) 0)""" + GOOD, "t.rkt"))
    assert summary(done) == ("1 agree, 3 differ, 0 skipped", 1)
    assert "recursion too deep" in done.stdout and "out of memory" in done.stdout


@pytest.mark.parametrize("fault, message", [
    ("(test (run '{+ 1 2}) 3\n", "is never closed"),
    ("(test (run '{+ 1 2})) 3)\n", "closes nothing"),
    ("(test (run '{+ 1 2)) 3)\n", "expected '}', but found ')'"),
    ("(list #\\nonsense)\n", "no such character"),
    ("(define s #<<END\ntext\nEND\n)\n", "here strings"),
    ('(display "a\\q")\n', "unknown escape"),
])
@pytest.mark.parametrize("around", ["%s", "(module+ test\n%s)"])
def test_readable_tests_still_run(fault, message, around):
    source = save("#lang plait\n" + around % (GOOD + fault + GOOD * 2), "t.rkt")
    assert execute(SANITIZED, "--test=2", "--check", source).stderr.count(message) == 1
    done = rcfcc("--test", source)
    assert done.stdout.startswith("3 agree, 0 differ") and done.returncode == 1
    assert done.stderr.count("error:") == 1 and message in done.stderr


def test_hopeless_files():
    done = rcfcc("--test", save('#reader(lib"read.ss""wxme")WXME0108 ## \n#|\n', "t.rkt"))
    assert summary(done) == ("0 agree, 0 differ, 0 skipped", 1) and "Save Definitions As Text" in done.stderr
    done = rcfcc("--test", save(GOOD + "(" * 60000, "t.rkt"))
    assert summary(done) == ("1 agree, 0 differ, 0 skipped", 1) and "too many faults" in done.stderr
    nested = "".join(f"(define p{i + 1} `{{+ ,p{i} ,p{i}}})" for i in range(60))
    done = rcfcc("--test", save(f"(define p0 '1) {nested} (test (run p60) 0)", "t.rkt"))
    assert summary(done) == ("0 agree, 0 differ, 1 skipped", 0)


def test_one_test_is_the_input_of_any_mode():
    homework = save((COURSES / "homework.rkt").read_text(), "hw.rkt")
    assert succeeded(rcfcc(homework, "--test=17")) == "18\n"
    assert succeeded(rcfcc(homework, "--test=18", "--show=ast")).startswith("{rec {area")
    succeeded(rcfcc(homework, "--test=25", "--scope=dynamic", "-o", "prog"))
    assert succeeded(execute("./prog")) == "2\n"
    assert rcfcc(homework, "--test=22", "--trace").stderr.startswith("{down 9}\n")
    succeeded(rcfcc(homework, "--test=25", "--diagram=why.json"))
    assert [closure["body"] for closure in json.loads(Path("why.json").read_text())["closures"]] == ["k"]
    assert "2 different results" in succeeded(rcfcc(homework, "--test=25", "--compare"))
    assert_fails(rcfcc(homework, "--test=19"), 1, "hw.rkt:19:22: error: unbound name: nowhere")
    assert_fails(rcfcc(homework, "--test=20"), 1, "hw.rkt:20:13: error: expected a function")
    assert_fails(rcfcc(homework, "--test=7"), 2, "there is no test on line 7")
    assert_fails(rcfcc(homework, "--test=32"), 2, "has no program to take")
    assert_fails(rcfcc(homework, "--test=8", "-o", homework), 2, "the source itself")
    assert_fails(rcfcc(homework), 1, "use --test")


def test_position_inside_a_string_with_escapes():
    source = save('(test (run "{seq \\"a\\"\\n\n  {1 2}}")\n 0)', "t.rkt")
    assert_fails(rcfcc(source, "--test=3"), 1, "t.rkt:2:3: error")


@pytest.mark.parametrize("flags, message", [
    (["--timeout=1"], "needs --test or --compare"), (["--test", "--timeout=soon"], "not a number of seconds"),
    (["--test", "--run"], "cannot be used together"), (["--test", "--test=3"], "choose"),
    (["--compare", "-o", "x"], "takes no -o"), (["--compare", "--lang=ml"], "curly notation and EOPL"),
    (["--pass=need", "--lang=racket"], "curly notation and EOPL"), (["--scope=dynamic", "--rec=delay"], "no knot"),
])
def test_misuse(flags, message):
    assert_fails(rcfcc(*flags, "-e", "1"), 2, message)


def test_table_is_the_one_in_the_manual():
    table = succeeded(rcfcc("--compare", SEMANTICS))
    assert table in (ROOT / "docs/semantics.md").read_text()
    rows = re.findall(r"^(static|dynamic) +(\w+) +[A-H]  (\d+)$", table, re.M)
    assert len({answer for _, _, answer in rows}) == 8
    for scope, passing, answer in rows:
        assert succeeded(rcfcc("--run", f"--scope={scope}", f"--pass={passing}", SEMANTICS)) == answer + "\n"


def test_table_has_errors_and_programs_that_run_on():
    done = rcfcc("--compare", "--scope=static", "--timeout=0.3",
                 "-e", "1 {{fun {x} {/ 1 0}} {rec {f {fun {} {f}}} {f}}}")
    assert [" ".join(line.split()[1:]) for line in succeeded(done).splitlines()[1:5]] == [
        "value A no answer in time", "reference A no answer in time",
        "name B 1; error: /: division by zero", "need B 1; error: /: division by zero"]
    assert "does not tell these apart" in succeeded(rcfcc("--compare", "-e", "add1", "--", 1))
    assert_fails(rcfcc("--compare", "-e", "{with x}"), 1, "<expression>:1:1: error")
