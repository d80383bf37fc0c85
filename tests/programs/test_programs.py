"""Programs that say in their comments what they print; see README.md."""
from pathlib import Path

import pytest
from harness import (LIBRARIES, LIGHT_PROGRAMS, MODES, POISONING, PROGRAMS, SANITIZED, assert_as_expected, execute,
                     expectation, rcfcc, run_in_mode, succeeded)

each_program = pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: "/".join(path.parts[-3:]))


@each_program
@pytest.mark.parametrize("mode", MODES)
def test_program(path, mode):
    expected = expectation(path)
    assert_as_expected(run_in_mode(mode, path, expected.flags, expected.arguments), expected)


@pytest.mark.parametrize("path", LIGHT_PROGRAMS, ids=lambda path: path.name)
def test_with_a_collection_at_each_allocation_and_with_poison(path):
    expected = expectation(path)
    for mode in ("run", "run-O0", "run-Og", "build"):
        done = run_in_mode(mode, path, expected.flags, expected.arguments, env={"RCF_COLLECT_EVERY": "1"})
        assert_as_expected(done, expected)
    if Path("prog").exists():
        assert_as_expected(execute("./prog", *expected.arguments, env=POISONING), expected)


def test_collections_are_frequent_when_asked():
    done = rcfcc("--stats", "-e", "{list 1 2 3 4 5 6}", env={"RCF_COLLECT_EVERY": "1"})
    assert int(done.stderr.split()[-1]) >= 6


@each_program
def test_compiler_under_sanitizers(path):
    flags = expectation(path).flags
    for more in (["--show=c"], ["--emit-c", "-O0", "-g"], ["--show=lambda"], ["-Og", "--show=c"]):
        checked, plain = execute(SANITIZED, path, *flags, *more), rcfcc(path, *flags, *more)
        assert (checked.returncode, checked.stdout, checked.stderr) == (plain.returncode, plain.stdout, plain.stderr)


@pytest.mark.parametrize("compiler", ["gcc", "gcc -O1", "gcc -O2 -DRCF_SIBLING_CALLS", "gcc -O3 -std=c11",
                                      "clang", "clang -O2", "tcc"])
@pytest.mark.parametrize("name, level", [("tail-calls-in-every-form.rcfae", "-O2"), ("floats.ml", "-O2"),
                                         ("built-in-exceptions-are-caught.ml", "-O2"),
                                         ("text-that-c-dislikes.rcfae", "-O0"),
                                         ("tail-calls-in-every-form.rcfae", "-Og")])
def test_emitted_c_builds_anywhere_without_warnings(compiler, name, level):
    [path] = [path for path in PROGRAMS if path.name == name]
    expected = expectation(path)
    succeeded(rcfcc("--emit-c", level, *expected.flags, path, "-o", "prog.c"))
    built = execute(*compiler.split(), "-Wall", "-Wextra", "prog.c", "-o", "prog", *LIBRARIES)
    assert (built.returncode, built.stderr) == (0, "")
    assert_as_expected(execute("./prog"), expected)
