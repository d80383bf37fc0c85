"""Random programs must print what the reference interpreter prints, and fail where it fails."""
import random
import re

import pytest
from harness import POISONING, SANITIZED, execute, rcfcc, run_in_mode, save, succeeded
from random_eopl import random_eopl_program
from random_memory import memory_program
from random_ml import answering_program, course_program, printing_program
from random_curly import random_program
from random_racket import racket_program
from random_semantics import SEMANTICS, flags_for, semantics_program
from reference import SOMEWHERE, TooCostly, interpret

BATCH_SIZE = 40
COLLECTING = {"RCF_COLLECT_EVERY": "1"} | POISONING


def outcome(done):
    position = re.search(r"^prog\.\w+:(\d+):(\d+): error:", done.stderr, re.M)
    assert done.returncode == bool(position), done.stderr
    return done.stdout, position and tuple(map(int, position.groups()))


def messages(done):
    return re.findall(r"error: .*", done.stderr)


def lambda_form_outcome(source, *flags):
    """What the program's --show=lambda form prints, and whether it fails; None if it is refused."""
    shown = rcfcc("--show=lambda", *flags, source)
    if re.search("cannot (express|write) this", shown.stderr):
        return None
    done = rcfcc("--run", "-", input=succeeded(shown))
    assert done.returncode in (0, 1), done.stderr
    return done.stdout, bool(done.returncode)


def programs(batch, first=0, step=1):
    found = 0
    for seed in (first + step * index for index in range(batch * BATCH_SIZE, (batch + 1) * BATCH_SIZE)):
        curry = seed % 4 == 3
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
        for mode in ["run", "run-Og"] + ["build"] * (seed % 5 == 0) + ["emit-Og"] * (seed % 20 == 7):
            optimised = run_in_mode(mode, source, flags, env=POISONING)
            assert (outcome(optimised), messages(optimised)) == (expected, messages(textbook)), (seed, mode)
        assert outcome(run_in_mode("run", source, flags, env=COLLECTING)) == expected, seed


def test_short_programs_under_curry(batch):
    for seed, source, flags, expected in programs(batch, first=11, step=12):
        assert flags and outcome(run_in_mode("run", source, flags)) == expected, seed


def test_rec_strategies_agree(batch):
    for seed, source, flags, expected in programs(batch):
        assert outcome(rcfcc("--run", "--rec=thunk", *flags, source)) == expected, seed
        # The other ways make fresh closures, which equal? can tell apart.
        if expected[1] or "equal?" in open(source).read():
            continue
        for strategy in "delay", "expand":
            done = rcfcc("--run", f"--rec={strategy}", *flags, source)
            if "cannot express this" not in done.stderr:
                assert succeeded(done) == expected[0], (seed, strategy)


def test_lambda_form_agrees(batch):
    written = 0
    for seed, source, flags, (output, error) in programs(batch):
        found = lambda_form_outcome(source, *flags)
        assert found in (None, (output, bool(error))), seed
        written += found is not None
    assert written >= BATCH_SIZE // 4


def test_eopl_agrees_with_reference(batch):
    written = 0
    for seed in range(batch * BATCH_SIZE // 2, (batch + 1) * BATCH_SIZE // 2):
        text, curly = random_eopl_program(seed)
        try:
            output, error = interpret(curly, eopl=True)
        except TooCostly:
            continue
        source = save(text, "prog.eopl")
        found = {outcome(run_in_mode(mode, source)) for mode in ["run", "run-O0", "run-Og"]
                 + ["build"] * (seed % 10 == 0)}
        assert [(printed, bool(position)) for printed, position in found] == [(output, bool(error))], seed
        plain = lambda_form_outcome(source)
        assert plain in (None, (interpret(curly)[0], bool(error))), seed
        written += plain is not None
    assert written >= BATCH_SIZE // 8


def semantics_programs(batch):
    found, size = 0, 2 * len(SEMANTICS)
    for seed in range(batch * size, (batch + 1) * size):
        semantics, curry = SEMANTICS[seed % len(SEMANTICS)], seed % 5 == 4
        text = semantics_program(seed, curry)
        try:
            expected = interpret(text, curry, *semantics)
        except TooCostly:
            continue
        found += 1
        yield seed, save(text), flags_for(*semantics, curry), expected
    assert found > size // 2


def test_each_semantics_agrees_with_reference(batch):
    for seed, source, flags, (output, error) in semantics_programs(batch):
        textbook = run_in_mode("run-O0", source, flags)
        printed, position = outcome(textbook)
        assert (printed, position and (SOMEWHERE if error == SOMEWHERE else position)) == (output, error), seed
        for mode, env in [("run", POISONING), ("run", COLLECTING), ("run-Og", {})] + [("build", {})] * (seed % 7 == 0):
            done = run_in_mode(mode, source, flags, env=env)
            assert (outcome(done), messages(done)) == ((printed, position), messages(textbook)), (seed, mode)


def test_each_semantics_can_be_watched(batch):
    for seed, source, flags, (output, _) in semantics_programs(batch):
        watch = ["--trace", "--trace=env", "--trace=steps", "--diagram=prog.json", "--diagram=prog.dot"][seed // 3 % 5]
        done = rcfcc(watch, "--max-steps=400", *flags, source)
        assert done.returncode in (0, 1) and output.startswith(done.stdout), seed
        assert done.stdout == output or "stopped after 400 steps" in done.stderr, seed


def test_later_eopl_agrees_with_reference(batch):
    for seed in range(batch * BATCH_SIZE // 2, (batch + 1) * BATCH_SIZE // 2):
        (text, curly), semantics = random_eopl_program(seed, later=True), SEMANTICS[seed % len(SEMANTICS)]
        try:
            output, error = interpret(curly, False, *semantics, eopl=True)
        except TooCostly:
            continue
        source = save(text, "prog.eopl")
        found = {outcome(run_in_mode(mode, source, flags_for(*semantics), env=COLLECTING))
                 for mode in ["run", "run-O0", "run-Og"]
                 + ["build"] * (seed % 10 == 0)}
        assert [(printed, bool(position)) for printed, position in found] == [(output, bool(error))], seed


def test_programs_may_take_the_new_words(batch):
    curly = """record struct get set pair delay force let/cc try catch throw refun unlet deffun seq inc neg mk-rec avg
        even? eq? length append map filter foldl""".split()
    eopl = """newref deref left right setleft setright arrayset try catch raise letcc throw to unpack print letproc
        spawn class""".split()
    for seed in range(batch * 6, (batch + 1) * 6):
        for text, words, name in [(random_program(seed), curly, "prog.rcfae"),
                                  (random_eopl_program(seed)[0], eopl, "prog.eopl")]:
            names = sorted(set(re.findall(r"\b[fn]?x\d+\b", text)))
            random.Random(seed).shuffle(names)
            renaming = dict(zip(names, [word for word in words if not re.search(rf"\b{word} ", text)]))
            expected = rcfcc("--run", "--max-stack=8M", save(text, name))
            renamed = re.sub(r"\b[fn]?x\d+\b", lambda found: renaming.get(found[0], found[0]), text)
            if expected.returncode == 0:
                assert succeeded(rcfcc("--run", save(renamed, name))) == expected.stdout, (seed, name)


def test_semantics_programs_cross_the_thresholds():
    marks = {"rcf.args[6]", "rcf_tuple_new", "rcf_record_from", "rcf_call_ec", "rcf_call_cc", "rcf_prompt", "rcf_catch",
             "rcf_share(", "rcf_shares(", "RCF_BY_NAME", "RCF_BY_NEED", "rcf_read_named", "RCF_HOLD",
             "a part of a large function", "specialised to a function"}
    codes = [succeeded(execute(SANITIZED, "--show=c", *flags, source))
             for batch in range(2) for _, source, flags, _ in semantics_programs(batch)]
    assert {mark for mark in marks if any(mark in code for code in codes)} == marks


def test_ml_is_the_same_in_every_mode(batch):
    """make test-peers compares the same programs with OCaml."""
    written = 0
    for seed in range(batch * BATCH_SIZE // 2, (batch + 1) * BATCH_SIZE // 2):
        source = save(printing_program(seed), "prog.ml")
        expected = succeeded(run_in_mode("run-O0", source))
        for mode in ["run", "run-Og"] + ["build"] * (seed % 10 == 0):
            assert succeeded(run_in_mode(mode, source, env=COLLECTING)) == expected, (seed, mode)
        save("".join(answering_program(seed)), source)
        plain = lambda_form_outcome(source)
        assert plain in (None, (succeeded(rcfcc("--run", source)), False)), seed
        written += plain is not None
    assert written >= BATCH_SIZE // 4


def test_ml_coursework_is_the_same_in_every_mode(batch):
    """make test-peers compares the same programs with OCaml."""
    for seed in range(batch * BATCH_SIZE // 4, (batch + 1) * BATCH_SIZE // 4):
        source = save(course_program(seed), "prog.ml")
        expected = succeeded(run_in_mode("run-O0", source))
        for mode in ["run", "run-Og"] + {0: ["build"], 1: ["emit"] * (batch % 3 == 0)}.get(seed % 10, []):
            assert succeeded(run_in_mode(mode, source, env=COLLECTING)) == expected, (seed, mode)


def test_ml_coursework_crosses_the_thresholds():
    marks = {"rcf.args[6]", "rcf_record_from", "RCF_GUARDED_CALL", "RCF_HANDLED_CALL", "switch (RCF_KIND",
             "switch (0)", "RCF_HOLD", "a part of a large function", "specialised to a function"}
    seeds = range(12 * BATCH_SIZE // 4)  # those that the test above runs by default
    codes = [succeeded(execute(SANITIZED, "--show=c", save(course_program(seed), "prog.ml"))) for seed in seeds]
    assert {mark for mark in marks if any(mark in code for code in codes)} == marks


def test_racket_is_the_same_in_every_mode(batch):
    """make test-peers compares the same programs with Racket."""
    for seed in range(batch * BATCH_SIZE // 5, (batch + 1) * BATCH_SIZE // 5):
        source = save(racket_program(seed), "prog.rkt")
        expected = succeeded(run_in_mode("run-O0", source))
        for mode in ["run", "run-Og"] + {0: ["build"], 1: ["run-O0"], 2: ["emit"] * (batch % 3 == 0)}.get(seed % 8, []):
            assert succeeded(run_in_mode(mode, source, env=POISONING)) == expected, (seed, mode)
        collecting = {"RCF_COLLECT_EVERY": "7" if seed % 8 else "1"}
        assert succeeded(run_in_mode("run", source, env=collecting)) == expected, seed


def test_racket_programs_cross_the_thresholds():
    marks = {"rcf.args[6]", "rcf_record_from", "RCF_MISSING", "rcf_call_ec", "rcf_call_cc", "rcf_prompt", "RCF_HOLD",
             "RCF_GUARDED_CALL", "a part of a large function", "specialised to a function", "_forward"}
    codes = [succeeded(execute(SANITIZED, "--show=c", save(racket_program(seed), "prog.rkt"))) for seed in range(12)]
    assert {mark for mark in marks if any(mark in code for code in codes)} == marks


def test_nothing_is_given_back_too_soon(batch):
    for seed in range(batch * BATCH_SIZE // 2, (batch + 1) * BATCH_SIZE // 2):
        source = save(*memory_program(seed))
        expected = succeeded(run_in_mode("run-O0", source))
        runs = [("run", POISONING), ("run", {"RCF_COLLECT_EVERY": "11"})] + [("build", POISONING)] * (seed % 40 == 7)
        for mode, env in runs:
            assert succeeded(run_in_mode(mode, source, env=env)) == expected, (seed, mode)


def test_regions_over_many_rounds(batch):
    """Poison takes objects one at a time, so only a long run without it fills whole runs and uses them again."""
    for seed in range(batch * 6, (batch + 1) * 6):
        source = save(*memory_program(seed, rounds=2000))
        assert succeeded(run_in_mode("run", source)) == succeeded(run_in_mode("run-Og", source)), seed


@pytest.mark.parametrize("notation", range(3))
def test_memory_programs_reach_each_pass(notation):
    marks = {"rcf_end_region", "rcf_end_round", "RCF_NOTE_STORE", "RCF_STATIC_OBJECT", "RCF_GIVE_BACK",
             "rcf_count_round", "goto join", "goto small", "RCF_SET_RAW", "RCF_HOLD", "RCF_REBUILD"}
    marks |= [{"rcf_raw_sin", "rcf_int_of_raw", "RCF_REAL_ORDER", "rcf_list_to_vector"},
              {"rcf_raw_sin", "rcf_list_to_vector"}, set()][notation]
    codes = [succeeded(execute(SANITIZED, "--show=c", save(*memory_program(seed)))) for seed in range(notation, 90, 3)]
    assert {mark for mark in marks if any(mark in code for code in codes)} == marks


def test_programs_cross_the_thresholds():
    marks = {"rcf.args[6]", "rcf_tuple_new", "RCF_NEW_LARGE_CLOSURE", "rcf_closure_frame", "RCF_HOLD", "uncurried",
             "a part of a large function", "specialised to a function", "all the arguments at once"}
    for curry in False, True:
        seen = set()
        for seed in range(3 if curry else 0, 12 * BATCH_SIZE, 4):
            code = succeeded(rcfcc("--show=c", *["--curry"] * curry, save(random_program(seed, curry))))
            seen |= {mark for mark in marks if mark in code}
        assert seen == marks


@pytest.mark.parametrize("batch_number", [0, 1])
def test_compiles_under_sanitizers(batch_number):
    for _, source, flags, _ in programs(batch_number):
        assert "fn0_program" in succeeded(execute(SANITIZED, "--show=c", *flags, source))
