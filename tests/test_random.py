"""Random programs must print what the reference interpreter prints, and fail where it fails."""
import re
import sys

import pytest
from harness import SANITIZED, execute, rcfcc, run_in_mode, save, succeeded
from random_programs import random_program
from reference import TooCostly, interpret

BATCH_SIZE = 40
sys.setrecursionlimit(5000)


def pytest_generate_tests(metafunc):
    if "batch" in metafunc.fixturenames:
        metafunc.parametrize("batch", range(metafunc.config.getoption("batches")))


def outcome(done):
    position = re.search(r"^prog.rcfae:(\d+):(\d+): error:", done.stderr, re.M)
    assert done.returncode == bool(position), done.stderr
    return done.stdout, position and tuple(map(int, position.groups()))


def programs(batch):
    found = 0
    for seed in range(batch * BATCH_SIZE, (batch + 1) * BATCH_SIZE):
        curry = seed % 8 == 7
        text = random_program(seed, curry)
        try:
            expected = interpret(text, curry)
        except TooCostly:
            continue
        found += 1
        yield seed, save(text), ["--curry"] * curry, expected
    assert found > BATCH_SIZE // 2


def test_agrees_with_reference(batch):
    for seed, source, flags, expected in programs(batch):
        textbook = run_in_mode("run-O0", source, flags)
        assert outcome(textbook) == expected, seed
        for mode in ["run", "build"] if seed % 5 == 0 else ["run"]:
            optimised = run_in_mode(mode, source, flags)
            assert (outcome(optimised), optimised.stderr) == (expected, textbook.stderr), (seed, mode)


def test_rec_strategies_and_lambda_form_agree(batch):
    for seed, source, flags, expected in programs(batch):
        assert outcome(rcfcc("--run", "--rec=thunk", *flags, source)) == expected, seed
        # The other ways make fresh closures, which equal? can tell apart.
        if expected[1] or "equal?" in open(source).read():
            continue
        for way in (["--run", "--rec=delay"], ["--run", "--rec=expand"], ["--show=lambda"]):
            done = rcfcc(*way, *flags, source)
            if "cannot express this" not in done.stderr:
                done = done if "--run" in way else rcfcc("--run", *flags, "-", input=succeeded(done))
                assert succeeded(done) == expected[0], (seed, way)


@pytest.mark.parametrize("batch_number", [0, 1])
def test_compiles_under_sanitizers(batch_number):
    for _, source, flags, _ in programs(batch_number):
        assert "fn0_program" in succeeded(execute(SANITIZED, "--show=c", *flags, source))
