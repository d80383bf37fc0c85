"""Other machines, C compilers and options, as far as this machine can stand in for them."""
import os
import platform
from pathlib import Path

import pytest
from harness import (FACTORIAL, LIBRARIES, ROOT, assert_as_expected, assert_fails, execute, expectation, rcfcc,
                     run_in_mode, save, succeeded)

CURLY = ROOT / "tests/programs/curly"


def test_pages_of_16_kib():
    succeeded(execute("gcc", "-D_GNU_SOURCE", "-shared", "-fPIC", ROOT / "tests/tools/large_pages.c", "-o", "pages.so"))
    for padding in range(0, 16000, 1500):  # so that the code lands in each part of a page
        source = save(f"; {'x' * padding}\n{{first {{list {FACTORIAL} {'{add1 {unbox {box 1}}}' * (padding // 40)}}}}}")
        assert succeeded(rcfcc("--run", source, env={"LD_PRELOAD": "./pages.so"})) == "120\n"


@pytest.mark.parametrize("text, message", [
    (FACTORIAL, None), ("{1 2}", "expected a function"), ("{rec {f {fun {} {+ 1 {f}}}} {f}}", "recursion too deep"),
])
def test_fortified_runtime(text, message):
    succeeded(rcfcc("--emit-c", "--max-stack=1M", "-e", text, "-o", "prog.c"))
    succeeded(execute("gcc", "-O2", "-D_FORTIFY_SOURCE=2", "-Wall", "-Werror", "prog.c", "-o", "prog", *LIBRARIES))
    if message:
        assert_fails(execute("./prog"), 1, message)
    else:
        assert succeeded(execute("./prog")) == "120\n"


def test_jumps_under_a_fortified_longjmp():
    """It aborts on a jump to a deeper frame, and on one between stacks that it takes for that."""
    path = ROOT / "tests/programs/racket/jumps/continuations.rkt"
    succeeded(rcfcc("--emit-c", path, "-o", "prog.c"))
    succeeded(execute("gcc", "-O2", "-D_FORTIFY_SOURCE=2", "prog.c", "-o", "prog", *LIBRARIES))
    assert_as_expected(execute("./prog"), expectation(path))
    assert "longjmp" not in succeeded(execute("nm", ROOT / "build/release/runtime/run.o"))


def test_external_names_of_the_runtime_have_its_prefix():
    sources = (path.relative_to(ROOT) for path in ROOT.glob("runtime/**/*.c"))
    objects = (ROOT / "build/release" / path.with_suffix(".o") for path in sources)
    names = succeeded(execute("nm", "--extern-only", "--defined-only", "--just-symbols", *objects)).split()
    assert "rcf_run" in names and [name for name in names if not name.startswith("rcf")] == []


def test_static_executable_from_tcc():
    succeeded(rcfcc("--cc=tcc", "--static", "-o", "big", "-e", "{list {expt 2 70} {* 0.5 3}}"))
    assert succeeded(execute("./big")) == f"(list {2**70} 1.5)\n"
    assert "NEEDED" not in execute("readelf", "-d", "big").stdout


@pytest.mark.parametrize("options", ["--coverage", "-finstrument-functions", "-fno-optimize-sibling-calls"])
def test_tail_calls_under_instrumenting_options(options):
    path = CURLY / "calls/tail-calls-in-every-form.rcfae"
    flags = [*expectation(path).flags, "--max-stack=1M", f"--cc=gcc {options}"]
    assert succeeded(run_in_mode("build", path, flags, env={"TMPDIR": "."})) == expectation(path).output


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_multiply_and_add_are_not_fused(compiler):
    on_x86 = platform.machine() == "x86_64"
    if on_x86 and " fma " not in Path("/proc/cpuinfo").read_text():
        pytest.skip("this processor cannot fuse them")
    path, command = CURLY / "numbers/products-are-rounded.rcfae", [compiler] + ["-mfma"] * on_x86
    succeeded(rcfcc(path, "--cc=" + " ".join(command), "-o", "built"))
    succeeded(rcfcc(path, "--emit-c", "-o", "prog.c"))
    succeeded(execute(*command, "-O2", "prog.c", "-o", "emitted", *LIBRARIES))
    assert [succeeded(execute(name)) for name in ("./built", "./emitted")] == [expectation(path).output] * 2


@pytest.mark.parametrize("header, contents, message", [
    ("gc.h", "#define GC_VERSION_MAJOR 8\n#define GC_VERSION_MINOR 0\n", "needs libgc 8.2"),
    ("stdlib.h", "#include_next <stdlib.h>\n#undef __GLIBC__\n", "needs Linux with glibc"),
])
def test_build_says_what_the_system_lacks(header, contents, message):
    save(contents, header)
    done = execute("make", "-C", ROOT, f"CPPFLAGS=-I{os.getcwd()}", env={"MAKEFLAGS": ""})
    assert done.returncode != 0 and done.stderr.count("error:") == 1 and message in done.stderr
