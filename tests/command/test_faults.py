"""When the surroundings fail: one message, the right status, and nothing left behind or lost."""
import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest
from harness import FACTORIAL, RCFCC, ROOT, assert_fails, execute, rcfcc, save, succeeded

BUILD = ["prog.rcfae", "-o", "prog"]


@pytest.fixture(autouse=True)
def nothing_changes(own_folder, monkeypatch):
    os.mkdir("temporary")
    os.mkdir("tools")
    monkeypatch.setenv("TMPDIR", os.path.abspath("temporary"))
    save(FACTORIAL)
    save("earlier", "prog")
    yield
    assert (sorted(os.listdir()), os.listdir("temporary")) == (["prog", "prog.rcfae", "temporary", "tools"], [])
    assert (Path("prog").read_text(), Path("prog.rcfae").read_text()) == ("earlier", FACTORIAL)


def script(body):
    os.chmod(save(f"#!/bin/sh\n{body}\n", "tools/cc"), 0o755)
    return "--cc=tools/cc"


def restricted(restriction, *arguments):
    succeeded(execute("gcc", ROOT / "tests/tools/restrict.c", "-o", "tools/restrict"))
    return execute("tools/restrict", restriction, RCFCC, *arguments)


@pytest.mark.parametrize("contents, message", [(b"", "empty"), (b"; nothing\n", "empty"),
                                               (b"\x7fELF\x02\x01\x01\0\0\0", "binary data")])
def test_source_without_a_program(contents, message):
    Path("tools/source").write_bytes(contents)
    assert_fails(rcfcc("tools/source", "-o", "prog"), 1, message)


@pytest.mark.parametrize("path, reason", [("missing.rcfae", "No such file"), ("tools", "Is a directory")])
def test_source_that_is_no_file(path, reason):
    assert_fails(rcfcc(path, "-o", "prog"), 2, f"cannot read '{path}'", reason)


def test_unreadable_source():
    os.chmod(save("1", "tools/secret"), 0)
    assert_fails(restricted("privileges", "tools/secret", "-o", "prog"), 2, "Permission denied")


@pytest.mark.parametrize("flags", [["-o", "prog.rcfae"], ["--emit-c", "-o", "tools/link"],
                                   ["--show=lambda", "-o", "./prog.rcfae"], ["--diagram=tools/link.txt"]])
def test_output_naming_the_source(flags):
    os.symlink("../prog.rcfae", "tools/link")
    os.link("prog.rcfae", "tools/link.txt")
    assert_fails(rcfcc("prog.rcfae", *flags), 2, "is the source itself")


def test_output_naming_another_source():
    assert_fails(rcfcc("-o", "prog.rcfae", "-e", "1"), 2, "named like a source")


@pytest.mark.parametrize("name", ["other.rkt", "other.RKT", "other.scm", "other.ss"])
@pytest.mark.parametrize("flags", [[], ["--emit-c"]])
def test_output_naming_a_racket_source(name, flags):
    save("#lang racket\n1\n", name)
    assert_fails(rcfcc(*flags, "-o", name, "-e", "1"), 2, "named like a source")
    assert Path(name).read_text() == "#lang racket\n1\n"
    os.remove(name)


@pytest.mark.parametrize("output, reason", [("missing/prog", "No such file"), ("tools", "Is a directory"),
                                            ("/dev/full", "No space left")])
def test_output_that_cannot_be_written(output, reason):
    assert_fails(rcfcc("prog.rcfae", "-o", output), 2, f"cannot write '{output}'", reason)


@pytest.mark.parametrize("flags", [[], ["--emit-c"]])
def test_disk_that_fills_half_way(flags):
    assert_fails(rcfcc(*BUILD, *flags, limits={resource.RLIMIT_FSIZE: 4096}), 2, "cannot write")


@pytest.mark.parametrize("flag", ["--run", "--emit-c"])
def test_closed_pipe(flag):
    reading, writing = os.pipe()
    os.close(reading)
    assert_fails(rcfcc(flag, "prog.rcfae", stdout=writing), 2, "cannot write to standard output")
    os.close(writing)


def test_missing_c_compiler():
    assert_fails(rcfcc(*BUILD, "--cc=no-such-cc"), 2, "cannot start the C compiler 'no-such-cc'")


@pytest.mark.parametrize("body, message", [("echo out of order; exit 1", "out of order"),
                                           ("kill -9 $$", "failed"), ("true", "made no executable")])
def test_failing_c_compiler(body, message):
    assert_fails(rcfcc(*BUILD, script(body)), 2, message)


def test_c_compiler_whose_optimiser_crashes():
    crashing = script('case "$*" in *-O0) exec gcc "$@";; esac; echo internal compiler error; exit 4')
    succeeded(rcfcc("prog.rcfae", "-o", "tools/prog", crashing))
    assert succeeded(execute("tools/prog")) == "120\n"


def test_missing_library():
    without_libraries = script("exec ld -nostdlib -lgc -lgmp -o tools/unused")
    assert_fails(rcfcc(*BUILD, without_libraries), 2, "apt install libgc-dev")


def test_missing_graphviz():
    assert_fails(rcfcc("prog.rcfae", "--diagram=prog.png", env={"PATH": "tools"}), 2, "apt install graphviz")
    succeeded(rcfcc("prog.rcfae", "--diagram=tools/prog.svg", env={"PATH": "tools"}))


def test_executable_memory_denied():
    assert_fails(restricted("executable-memory", "--run", "prog.rcfae"), 2, "executable memory", "-o")


def test_interrupt_during_a_build():
    slow = script('touch "$TMPDIR/scratch" tools/started; sleep 60')
    build = subprocess.Popen([RCFCC, *BUILD, slow], stderr=subprocess.PIPE, text=True,
                             preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    while not os.path.exists("tools/started") and build.poll() is None:
        time.sleep(0.01)
    build.send_signal(signal.SIGINT)
    assert (build.communicate(timeout=30)[1], build.returncode) == ("rcfcc: error: interrupted\n", 2)


@pytest.mark.parametrize("stem", ["-o", "$(touch x); `y` *", "@file", "it's \"é\" \\"])
def test_odd_names_stay_names(stem):
    save("{1 2}", f"tools/{stem}.rcfae")
    succeeded(rcfcc("-g", "--", f"{stem}.rcfae", cwd="tools"))
    assert sorted(os.listdir("tools")) == [stem, f"{stem}.rcfae"]
    assert_fails(execute(f"tools/{stem}"), 1, f"{stem}.rcfae:1:1:")


def test_twenty_builds_at_once():
    builds = [subprocess.Popen([RCFCC, "-e", str(n), "-o", str(n)], cwd="tools") for n in range(20)]
    assert [build.wait() for build in builds] == [0] * 20
    assert [succeeded(execute(f"tools/{n}")) for n in range(20)] == [f"{n}\n" for n in range(20)]
    assert len(os.listdir("tools")) == 20
