"""The command line."""
import os
import re
import shutil

import pytest
from harness import FACTORIAL, RCFCC, ROOT, assert_fails, execute, rcfcc, run_in_mode, save, succeeded


def test_executable_is_named_after_its_source():
    os.mkdir("src")
    succeeded(rcfcc(save(FACTORIAL, "src/fac.rcfae")))
    assert succeeded(execute("./fac")) == "120\n"


def test_standard_input_and_expression():
    assert succeeded(rcfcc("--run", "-", input=FACTORIAL)) == "120\n"
    assert succeeded(rcfcc("-e", "6 * 7", "--lang=ml")) == "42\n"
    succeeded(rcfcc("-e", "{+ 1 2}", "-o", "three"))
    assert succeeded(execute("./three")) == "3\n"


@pytest.mark.parametrize("mode", ["run", "build"])
def test_arguments(mode):
    source = save("{fun {a b} {fun {c} {list a b c}}}")
    assert succeeded(run_in_mode(mode, source, arguments=["-1", "2/4", "1e1"])) == "(list -1 1/2 10.0)\n"
    assert_fails(run_in_mode(mode, source, arguments=[1, 2, 3, 4]), 2, "'4' is left over")
    assert_fails(run_in_mode(mode, source, arguments=["one", 2]), 2, "'one' is not a number")
    assert_fails(run_in_mode(mode, save("{rec {f {fun {} f}} f}"), arguments=[1]), 2, "'1' is left over")


@pytest.mark.parametrize("arguments, message", [
    ([], "no program"), (["--frobnicate"], "unknown option '--frobnicate'"), (["-e"], "needs a value"),
    (["--show=all", "-e1"], "not one of"), (["--max-heap=lots", "-e1"], "not a size"),
    (["--run", "--check", "-e1"], "cannot be used together"), (["a", "b"], "one program at a time"),
    (["--run", "-e1", "-o", "x"], "takes no -o"), (["--step=1", "-e1"], "needs --diagram"),
    (["--diagram=x.gif", "-e1"], "cannot tell the format"), (["-O7", "-e1"], "no optimisation level"),
])
def test_misuse(arguments, message):
    assert_fails(rcfcc(*arguments), 2, message)


@pytest.mark.parametrize("stage, text", [
    ("ast", "{rec {fac {fun {n}"), ("ir", "multiply("), ("passes", "=== after uncurry"),
    ("closures", "lifted"), ("c", "RCF_SMALL_MULTIPLY"), ("lambda", "mk-rec"),
])
def test_show(stage, text):
    assert text in succeeded(rcfcc(f"--show={stage}", "-e", FACTORIAL))


def test_check_runs_nothing():
    done = rcfcc("--check", save("{1 2}"))
    assert (done.returncode, done.stdout, done.stderr, os.listdir()) == (0, "", "", ["prog.rcfae"])


def test_textbook_c_is_short_and_shows_the_knot():
    code = succeeded(rcfcc("-O0", "--show=c", "-e", FACTORIAL))
    assert len(code.splitlines()) < 60
    assert re.search(r"(\w+) = rcf_frame\(.*\n.* (\w+) = rcf_closure\(&code1_fac, \1\);\n"
                     r"  rcf_store\(\1, 0, \2\); // ties the knot", code)


def test_only_assigned_variables_get_a_cell():
    text = "{fun {a b} {fun {} {begin {set! a b} a}}}"
    assert succeeded(rcfcc("--show=ir", "-e", text)).count("= cell(") == 1


@pytest.mark.parametrize("name", ["ycomb.rcfae", "ack.rcfae", "loop.rcfae"])
def test_currying_and_fixed_points_leave_no_closure(name):
    assert "closure" not in succeeded(rcfcc("--show=closures", ROOT / "tests/bench/core" / name))


def test_copied_binary_needs_no_other_file():
    shutil.copy(RCFCC, "copy")
    source = save(FACTORIAL)
    assert succeeded(execute("./copy", "--run", source, env={"PATH": "", "TMPDIR": "/missing"})) == "120\n"
    succeeded(execute("./copy", source, "-o", "fac"))
    assert succeeded(execute("./fac")) == "120\n"


@pytest.mark.parametrize("flags, setting", [(["--cc=clang"], {"CC": "false"}), ([], {"CC": "tcc -w"}),
                                            (["--cc=clang -static-libgcc"], {})])
def test_other_c_compilers(flags, setting):
    done = rcfcc("-v", *flags, save(FACTORIAL), env=setting)
    assert done.stderr.startswith("clang " if flags else "tcc -w ")
    assert succeeded(execute("./prog")) == "120\n"


def test_static_executable_needs_no_library():
    succeeded(rcfcc("--static", "-o", "big", "-e", "{expt 2 70}"))
    assert succeeded(execute("./big")) == f"{2**70}\n"
    assert "NEEDED" not in execute("readelf", "-d", "big").stdout


def test_gdb_steps_through_the_source():
    succeeded(rcfcc("-g", ROOT / "examples/factorial.rcfae"))
    session = execute("gdb", "-nx", "-batch", "-ex", "break factorial.rcfae:4", "-ex", "run", "./factorial")
    assert re.search(r"fn1_fac .*factorial.rcfae:4\n4\s+\{if0 n 1", session.stdout), session.stderr


def test_stats():
    report = rcfcc("--stats", "-e", "{rec {f {fun {n} {if0 n empty {cons n {f {- n 1}}}}}} {first {f 1000000}}}").stderr
    assert all(re.search(rf"^{stage} +[\d.]+ ms$", report, re.M) for stage in ("parse", "optimise", "libtcc", "run"))
    assert int(re.search(r"allocated +(\d+) bytes", report)[1]) >= 16_000_000
    assert int(re.search(r"collections +(\d+)", report)[1]) >= 1


@pytest.mark.parametrize("path", ["docs/command.md", "docs/rcfcc.1", "driver/completion.bash"])
def test_documents_name_the_options_of_help(path):
    def options(text):
        return set(re.findall(r"--[a-z][a-z-]+", text))

    assert options((ROOT / path).read_text().replace("\\-", "-")) - {"--option"} == options(succeeded(rcfcc("--help")))


def test_version():
    assert re.fullmatch(r"rcfcc \d+\.\d+\.\d+\n", succeeded(rcfcc("--version")))


@pytest.mark.parametrize("words, completion", [("--di", "--diagram="), ("--rec = t", "thunk")])
def test_completion(words, completion):
    script = f'. "$1"; COMP_WORDS=(rcfcc {words}); COMP_CWORD={len(words.split())}; _rcfcc; echo $COMPREPLY'
    assert succeeded(execute("bash", "-c", script, "bash", ROOT / "driver/completion.bash")) == completion + "\n"


@pytest.mark.parametrize("mode", ["run", "build-O0"])
def test_ml_reads_its_arguments_and_input(mode):
    source = save('let () = Printf.printf "%s %d" Sys.argv.(1) (read_int () + Array.length Sys.argv)', "prog.ml")
    assert succeeded(run_in_mode(mode, source, arguments=["word", "2"], input="40\n")) == "word 43"
