"""The optimiser gives the same answers without any one of its passes."""
import pytest
from harness import FACTORIAL, LIGHT_PROGRAMS, assert_as_expected, assert_fails, expectation, rcfcc, succeeded

PASSES = rcfcc("--without=").stderr.splitlines()[0].partition("not one of ")[2].split(", ")


@pytest.mark.parametrize("name", PASSES)
def test_answers_do_not_need_the_pass(name):
    for path in LIGHT_PROGRAMS[PASSES.index(name) % 5::5]:
        expected = expectation(path)
        assert_as_expected(rcfcc(f"--without={name}", *expected.flags, "--run", path, "--", *expected.arguments),
                           expected)


def test_passes_that_are_left_out_do_not_run():
    shown = succeeded(rcfcc("--without=simplify", "--without=uncurry", "--show=passes", "-e", FACTORIAL))
    assert "after find_loops" in shown and "after simplify" not in shown and "after uncurry" not in shown


def test_unknown_pass_is_refused():
    assert_fails(rcfcc("--without=inlining", "-e", "1"), 2, "not one of simplify, ")
