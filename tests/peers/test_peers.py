"""Our answers beside those of Racket and OCaml."""
import itertools
import random
import re

import pytest
from harness import PROGRAMS, ROOT, execute, expectation, rcfcc, save, succeeded
from random_effects import effects_program
from random_ml import course_program, printing_program

NUMBERS = ["0", "1", "-1", "7", "-12", "4611686018427387903", "-4611686018427387904", "4611686018427387904",
           "9223372036854775808", "-340282366920938463463374607431768211457", "1/3", "-22/7", "0.0", "-0.0",
           "2.0", "0.1", "-2.5", "1e21", "1e-7", "1.7e308", "5e-324"]


def racket_answers(expressions):
    """One line for each; an error or a complex number is `error`."""
    return succeeded(execute("racket", save("""#lang racket
        (define space (make-base-namespace))
        (for ([form (in-port)])
          (define value (with-handlers ([exn:fail? (lambda (_) 'error)]) (eval form space)))
          (displayln (if (or (real? value) (boolean? value)) value 'error)))
        """, "peer.rkt"), input="\n".join(expressions))).splitlines()


def assert_agrees_with_racket(expressions):
    theirs = dict(zip(expressions, racket_answers(expressions), strict=True))
    working = [expression for expression in theirs if theirs[expression] != "error"]
    ours = succeeded(rcfcc("--run", save("\n".join(working)))).splitlines()
    assert [(text, answer, theirs[text]) for text, answer in zip(working, ours, strict=True)
            if answer != theirs[text]] == []
    assert [text for text in theirs if theirs[text] == "error" and rcfcc("-e", text).returncode != 1] == []


@pytest.mark.parametrize("operator", "+ - * / quotient remainder modulo min max = < >= equal?".split())
def test_operator_on_all_pairs(operator):
    assert_agrees_with_racket([f"{{{operator} {a} {b}}}" for a, b in itertools.product(NUMBERS, repeat=2)])


def test_expt_and_unary_operators():
    assert_agrees_with_racket([f"{{expt {a} {b}}}" for a in NUMBERS[:5] + ["9/4", "0.0", "2.5", "-2.0"]
                               for b in ["0", "1", "-3", "20", "1/2", "2.0", "0.5"]]
                              + [f"{{{operator} {a}}}" for a in NUMBERS for operator in "- / abs add1 zero?".split()])


DECIMALS = ["0.0", "-0.0", "1.0", "-2.5", "0.5", "1e300", "-1e-300", "5e-324", "1.7e308", "+inf.0", "-inf.0", "+nan.0"]
EXTREMES = [str(number) for number in (10**309, -10**400, 10**400 + 1, 2**1024, 2**53 + 1, -2**53 - 1, 10**30 + 1)] + [
    f"1/{10**400}", f"-1/{10**320}", f"1/{10**310}", f"{10**400}/3"]


@pytest.mark.parametrize("operator", "+ - * / quotient remainder modulo min max = < expt".split())
def test_decimals_beside_extreme_exact_numbers(operator):
    assert_agrees_with_racket([f"{{{operator} {a} {b}}}" for pair in itertools.product(DECIMALS, EXTREMES)
                               for a, b in (pair, pair[::-1])])


def test_expt_at_the_extremes():
    assert_agrees_with_racket([f"{{expt {a} {b}}}" for a in EXTREMES + DECIMALS + ["-1", "-1.0", "2/3", "1.0000001"]
                               for b in DECIMALS + ["1/2", "-1/2", "1/3", "3/2", "-3", "2.0"]])


def test_decimal_printing_and_fractions_to_decimals():
    chance = random.Random(1)
    assert_agrees_with_racket(
        [f"{chance.randrange(10 ** chance.randint(1, 17))}e{chance.randint(-30, 30)}" for _ in range(1500)]
        + [f"{{* 1.0 {chance.getrandbits(chance.randint(1, 200))}/{chance.getrandbits(chance.randint(1, 200)) + 1}}}"
           for _ in range(500)])


def test_number_edges_program():
    path = ROOT / "tests/programs/curly/numbers/number-edges.rcfae"
    printed = succeeded(execute("racket", save("#lang racket\n" + path.read_text(), "peer.rkt")))
    assert re.sub(r"\s+", " ", printed.replace("'(", "(list ")) == expectation(path).output.replace("\n", " ")


# ints do not wrap here, and types are checked later: stated differences.
ML_PROGRAMS = [path for path in PROGRAMS if path.suffix == ".ml" and not expectation(path).messages
               and not re.search(r"=> \d{19}.*\n\Z", path.read_text())]


@pytest.mark.parametrize("path", ML_PROGRAMS, ids=lambda path: path.name)
def test_ml_program(path):
    """A script prints no answer, so that is taken from the toplevel."""
    session = succeeded(execute("ocaml", "-noprompt", "-no-version", "-w", "-a",
                                input=f'Format.set_margin 10000;;\n#use "{path}";;\n'))
    answer = re.fullmatch(r"- : .*? = (.*)", session.strip().splitlines()[-1])
    theirs = succeeded(execute("ocaml", "-w", "-a", path)) + (answer[1] + "\n" if answer and answer[1] != "()" else "")
    assert succeeded(rcfcc("--run", path)) == theirs


@pytest.mark.parametrize("program", [printing_program, course_program])
def test_random_ml_programs(batch, program):
    for seed in range(batch * 40, (batch + 1) * 40):
        source = save(program(seed), "prog.ml")
        theirs = execute("ocaml", "-w", "-a", source)
        if "Fatal error: Matching" not in theirs.stderr:  # a few matches with unused cases crash OCaml 4.13
            assert succeeded(rcfcc("--run", source)) == succeeded(theirs), seed


@pytest.mark.parametrize("notation", ["ml", "racket", "sicp"])
def test_reference_for_effects(batch, notation):
    """The answers that make test expects are theirs. Racket has sicp only in a further package."""
    command = ["ocaml", "-w", "-a"] if notation == "ml" else ["racket"]
    for seed in range(batch * 10, (batch + 1) * 10):
        program = effects_program(seed, notation)
        source = save(program.text.replace("#lang sicp", "#lang r5rs"), program.file)
        assert succeeded(execute(*command, source)) == program.output, seed
