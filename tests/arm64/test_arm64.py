"""rcfcc for arm64 under qemu: the programs in memory and built, and what else depends on the machine."""
import pytest
from harness import PROGRAMS, ROOT, assert_as_expected, assert_fails, execute, expectation, save, succeeded
from test_memory import STREAMS
from test_messages import RUNAWAY

LIBRARIES = ROOT / "build/arm64/libraries"
QEMU = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", "-E", f"LD_LIBRARY_PATH={LIBRARIES}/lib"]
RCFCC = [*QEMU, ROOT / "build/arm64/rcfcc"]
each_mode = pytest.mark.parametrize("mode", ["run", "build"])


def run_on_arm64(mode, source, flags=(), arguments=()):
    if mode == "run":
        return execute(*RCFCC, *flags, "--run", source, "--", *arguments)
    built = execute(*RCFCC, *flags, f"--cc=aarch64-linux-gnu-gcc -L{LIBRARIES}/lib", source, "-o", "prog")
    done = built if built.returncode else execute(*QEMU, "./prog", *arguments)
    done.stderr = built.stderr + done.stderr
    return done


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: "/".join(path.parts[-3:]))
@pytest.mark.parametrize("level", ["-O2", "-O0"])
@each_mode
def test_program(path, level, mode):
    expected = expectation(path)
    flags = [level, "--max-stack=4G", *expected.flags]  # tcc's frames are larger here
    assert_as_expected(run_on_arm64(mode, path, flags, expected.arguments), expected)


@pytest.mark.parametrize("kind", STREAMS)
@each_mode
def test_stream_runs_in_constant_space(kind, mode):
    assert succeeded(run_on_arm64(mode, save(STREAMS[kind]), ["--max-heap=24M", "--max-stack=1M"])) == "5000000\n"


@each_mode
def test_runaway_recursion_is_named(mode):
    assert_fails(run_on_arm64(mode, save(RUNAWAY), ["--max-stack=4M"]), 1, "recursion too deep in down:")
