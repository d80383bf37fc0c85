"""Ways to run rcfcc that the tests share."""
import functools
import os
import re
import resource
import subprocess
import tempfile
from collections import namedtuple
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RCFCC = ROOT / "rcfcc"
SANITIZED = ROOT / "build/sanitized/rcfcc"
LIBRARIES = ["-lgc", "-lgmp", "-lm"]
MODES = ["run", "run-O0", "build", "build-O0", "emit", "emit-Og"]
POISONING = {"RCF_POISON": "1"}
FACTORIAL = "{rec {fac {fun {n} {if0 n 1 {* n {fac {- n 1}}}}}} {fac 5}}\n"
PROGRAMS = sorted([*ROOT.glob("tests/programs/*/*/*.*"), *ROOT.glob("examples/*")])
LIGHT_PROGRAMS = [path for path in PROGRAMS if not re.search(r"[ (]100\d|000\b|--max", path.read_text("utf-8"))]

Expectation = namedtuple("Expectation", "output messages flags arguments")


def expectation(path):
    def noted(mark):
        return re.findall(rf"^(?:;|%|\(\*) {mark}(?: |$)(.*?)(?: \*\))?$", path.read_text("utf-8"), re.M)

    assert noted("=>") or noted("!!"), "a program must say what it does"
    return Expectation("".join(line + "\n" for line in noted("=>")), noted("!!"),
                       " ".join(noted("flags:")).split(), " ".join(noted("arguments:")).split())


def execute(*command, env=None, limits=None, **options):
    def set_limits():
        for kind, limit in limits.items():
            resource.setrlimit(kind, (limit, limit))

    defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 100}
    if "input" not in options:
        defaults["stdin"] = subprocess.DEVNULL
    environment = {name: value for name, value in os.environ.items() if name != "CC"}
    return subprocess.run([str(word) for word in command], env=environment | (env or {}),
                          preexec_fn=set_limits if limits else None, encoding="utf-8",
                          errors="replace", **defaults | options)


def rcfcc(*arguments, **options):
    return execute(RCFCC, *arguments, **options)


def save(text, name="prog.rcfae"):
    Path(name).write_text(text, "utf-8")
    return name


@functools.cache
def compiled_runtime(text):
    folder = tempfile.TemporaryDirectory()  # which lasts as long as the cache
    succeeded(execute("gcc", "-c", "-x", "c", "-", "-o", f"{folder.name}/runtime.o", input=text))
    return folder


def split_emitted(path):
    """The runtime is the same in every emitted file, and most of it, so it is compiled only once."""
    runtime, marker, program = Path(path).read_text("utf-8").partition("\n// The program.\n")
    headers = (ROOT / "build/embedded/headers.h").read_text("utf-8")
    assert marker and headers in runtime
    return [save(headers + program, "program.c"), f"{compiled_runtime(runtime).name}/runtime.o"]


def run_in_mode(mode, source, flags=(), arguments=(), **options):
    """The first step that fails, or else the run, with every step's standard error."""
    way, dash, level = mode.partition("-")
    flags = [*flags, dash + level] if level else list(flags)
    steps = {
        "run": [[RCFCC, *flags, "--run", source, "--", *arguments]],
        "build": [[RCFCC, *flags, source, "-o", "prog"], ["./prog", *arguments]],
        "emit": [[RCFCC, *flags, source, "--emit-c", "-o", "prog.c"],
                 lambda: ["gcc", "-Wall", "-Wextra", "-Werror", *split_emitted("prog.c"), "-o", "prog", *LIBRARIES],
                 ["./prog", *arguments]],
    }[way]
    errors = ""
    for step in steps:
        done = execute(*(step() if callable(step) else step), **options)
        errors = done.stderr = errors + done.stderr
        if done.returncode:
            break
    return done


def succeeded(done):
    """The output of a command that must succeed."""
    assert done.returncode == 0, done.stderr
    return done.stdout


def assert_as_expected(done, expected):
    assert (done.returncode, done.stdout) == (bool(expected.messages), expected.output), done.stderr
    for message in expected.messages:
        assert message in done.stderr


def assert_fails(done, status, *messages):
    assert done.returncode == status, done.stderr
    assert done.stderr.count("error:") == 1, done.stderr
    for message in messages:
        assert message in done.stderr
