"""Programs that change data, test identity and re-enter binders must print what the reference prints."""
import pytest
from effects_notations import NOTATIONS
from harness import POISONING, rcfcc, run_in_mode, save, succeeded
from random_effects import effects_program

BATCH_SIZE = 10
SUBJECTS = [(name, topic) for name, notation in NOTATIONS.items() for topic in sorted(set(notation.topics))]


def wrong_modes(program, runs):
    source = save(program.text, program.file)
    outcomes = [(mode, run_in_mode(mode, source, env=env)) for mode, env in runs]
    return [mode for mode, done in outcomes if (done.returncode, done.stdout) != (0, program.output)]


@pytest.mark.parametrize("notation", NOTATIONS)
def test_effects_in_memory(batch, notation):
    wrong = {}
    for seed in range(batch * BATCH_SIZE, (batch + 1) * BATCH_SIZE):
        collecting = {"RCF_COLLECT_EVERY": "1"} if seed % 4 == 0 else {}
        runs = [("run-O0", {}), ("run-Og", {}), ("run", POISONING | collecting)]
        wrong[seed] = wrong_modes(effects_program(seed, notation), runs)
    assert {seed: modes for seed, modes in wrong.items() if modes} == {}


@pytest.mark.parametrize("half", [0, 1])
def test_effects_built(batch, half):
    """gcc orders operands as tcc does not. It is slow to start, so each program is long and keeps to one topic."""
    seed = 2 * batch + half
    notation, topic = SUBJECTS[seed % len(SUBJECTS)]
    runs = [("emit-Og", {})] + [("build", POISONING)] * (seed % 4 == 0)
    program = effects_program(seed, notation, [topic], scene_count=16)
    assert wrong_modes(program, runs) == [], (seed, notation, topic)


@pytest.mark.parametrize("notation", NOTATIONS)
def test_effects_cross_the_thresholds(notation):
    marks = {"rcf.args[6]", "RCF_HOLD", "a part of a large function", "specialised to a function"}
    marks |= set() if notation == "ml" else {"rcf_tuple_new"}  # ML's arguments come one at a time
    for seed in range(12 * BATCH_SIZE):  # those that run by default
        program = effects_program(seed, notation)
        code = succeeded(rcfcc("--show=c", save(program.text, program.file)))
        marks = {mark for mark in marks if mark not in code}
        if not marks:
            break
    assert marks == set()
