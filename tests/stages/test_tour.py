"""docs/tour.md stays short, and says only what is so."""
import re

from harness import ROOT, rcfcc, save, succeeded

TOUR = (ROOT / "docs/tour.md").read_text("utf-8")
STEPS = re.split(r"^## ", TOUR, flags=re.M)[1:-1]


def files_of(text):
    return [ROOT / name for name in re.findall(r"\]\(\.\./(\S+\.[ch])\)", text)]


def test_tour_is_within_its_budget():
    files = set(files_of(TOUR))
    assert 0 < len(files) <= 15
    assert sum(len(path.read_text("utf-8").splitlines()) for path in files) < 3000


def test_each_name_is_in_the_files_of_its_step():
    of_the_program = {"rec", "with", "fun", "if0", "fac", "n", "one", "self"}
    for step in STEPS:
        source = "".join(path.read_text("utf-8") for path in files_of(step))
        for name in set(re.findall(r"`(\w+)`", step)) - of_the_program:
            assert re.search(rf"\b{name}\b", source), name


def test_each_quoted_line_is_printed():
    blocks = re.findall(r"^```c?\n(.*?)^```", TOUR, re.M | re.S)
    printed = "".join(succeeded(rcfcc(level, f"--show={stage}", save(program)))
                      for program in blocks if program.startswith("{")
                      for level in ("-O0", "-Og") for stage in ("ir", "closures", "c")).splitlines()
    quoted = [line for block in blocks if block[0] != "{" and "┌" not in block for line in block.splitlines()]
    assert quoted and [line for line in quoted if line not in printed] == []
