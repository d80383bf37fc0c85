"""Times rcfcc beside other compilers: race.py [--runs N] [--only NAME,...] [--without PASS,...] [PART...]

A part is a folder beside this file, or `start` for start-up and compile times, `build` for the
time that gcc takes, `scale` for growth with program size, or `passes` for what each pass of the optimiser gains.
Prints the Markdown tables of docs/performance.md.
"""
import argparse
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean, median

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "limits"))
from shapes import SHAPES  # noqa: E402

RCFCC = str(HERE.parent.parent / "rcfcc")
ANY_PEER = ["chez", "racket", "ocamlopt"]
PEERS = {"whole": ANY_PEER, "core": ["chez", "racket", "gambit", "chicken"], "curly": ["chez"], "ml": ["ocamlopt"]}
Command = list[str]
Form = str | list["Form"]


@dataclass
class Result:
    seconds: list[float] = field(default_factory=list)
    answer: str = ""

    @property
    def best(self) -> float:
        return min(self.seconds)


def parse(text: str) -> list[Form]:
    nested: list[list[Form]] = [[]]
    for token in re.findall(r"[][{}]|[^][{}\s]+", re.sub(";.*", "", text)):
        if token in "{[":
            nested.append([])
        else:
            finished = nested.pop() if token in "}]" else token
            nested[-1].append(finished)
    return nested[0]


def to_scheme(form: Form) -> str:
    if isinstance(form, str):
        return {"fun": "lambda", "empty": "'()", "_": "ignored"}.get(form, form)
    parts = [to_scheme(part) for part in form]
    if parts[:1] == ["if0"]:
        parts[:2] = ["if", f"(zero? {parts[1]})"]
    elif parts[:1] in (["with"], ["rec"]):
        parts[:2] = ["let" if parts[0] == "with" else "letrec", f"({parts[1]})"]
    return "(" + " ".join(parts) + ")"


def takes(peer: str, source: Path) -> bool:
    """A Racket file whose second line is `; portable` is Scheme too."""
    if source.suffix == ".rkt":
        return peer == "racket" or peer == "chez" and source.read_text().splitlines()[1] == "; portable"
    return (peer == "ocamlopt") == (source.suffix == ".ml")


def scheme_program(source: Path) -> str:
    if source.suffix == ".rkt":
        return source.read_text().partition("\n")[2]
    *definitions, answer = map(to_scheme, parse(source.read_text()))
    return f"(let () {' '.join(definitions)} (display {answer}))\n"


def make(*command: object, feed: str = "") -> None:
    subprocess.run(list(map(str, command)), input=feed, text=True, check=True, stdout=subprocess.DEVNULL)


def prepare(contestant: str, source: Path, work: Path) -> Command:
    """Builds the program, and returns the command that runs it."""
    executable = work / f"{source.stem.replace('-', '_')}_{contestant}"

    def saved(suffix: str, text: str) -> Path:
        executable.with_suffix(suffix).write_text(text)
        return executable.with_suffix(suffix)

    match contestant:
        case "run":
            return [RCFCC, "--run", str(source)]
        case "built":
            make(RCFCC, source, "-o", executable)
        case "chez":
            path = saved(".ss", "(import (chezscheme))\n" + scheme_program(source))
            make("chezscheme", "-q", "--optimize-level", 2, feed=f'(compile-program "{path}")')
            return ["chezscheme", "--program", str(path.with_suffix(".so"))]
        case "racket":
            path = saved(".rkt", source.read_text() if source.suffix == ".rkt"
                         else "#lang racket/base\n" + scheme_program(source))
            make("raco", "make", path)
            return ["racket", str(path)]
        case "gambit":
            declarations = "(declare (block) (standard-bindings))\n"
            make("gsc", "-exe", "-o", executable, saved(".scm", declarations + scheme_program(source)))
        case "chicken":
            make("csc", "-O3", "-block", "-o", executable, saved(".scm", scheme_program(source)))
            return [str(executable), "-:hm16g"]
        case "ocamlopt":
            make("ocamlopt", "-inline", 200, "-w", "-a", saved(".ml", source.read_text()), "-o", executable)
        case "C":
            make("gcc", "-O2", HERE / "c" / f"{source.stem}.c", "-o", executable)
    return [str(executable)]


def time_in_turn(commands: dict[str, Command], runs: int) -> dict[str, Result]:
    results = {name: Result() for name in commands}
    for _ in range(runs):
        for name, command in commands.items():
            start = time.perf_counter()
            done = subprocess.run(command, capture_output=True, text=True, check=True)
            results[name].seconds.append(time.perf_counter() - start)
            results[name].answer = done.stdout.strip()
    return results


def peak_megabytes(command: Command) -> float:
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True, text=True, check=True)
    return int(done.stderr.split()[-1]) / 1024


def row(*cells: str, heading: bool = False) -> None:
    print("| " + " | ".join(cells) + " |" + ("\n|---" + "|--:" * (len(cells) - 1) + "|") * heading, flush=True)


def racket_start_up(source: Path, work: Path) -> str:
    """The time of a file in the same language with nothing in it."""
    empty = work / "empty.rkt"
    empty.write_text(source.read_text().partition("\n")[0] + "\n")
    return f" ({time_in_turn({'empty': prepare('racket', empty, work)}, 5)['empty'].best:.3f} to start)"


def race(part: str, peers: list[str], runs: int, work: Path) -> None:
    ours, limit = ["built", "run"], ["C"] * (part == "core")
    row(part, *ours, *peers, *limit, "built ×", "run ×", "MB: built / run / peer", heading=True)
    ratios: dict[str, list[float]] = {name: [] for name in ours}
    spreads: list[float] = []
    for source in sorted((HERE / part).iterdir()):
        rivals = [peer for peer in peers if takes(peer, source)]
        if not rivals:
            continue
        names = ours + rivals + limit * (HERE / "c" / f"{source.stem}.c").exists()
        commands = {name: prepare(name, source, work) for name in names}
        results = time_in_turn(commands, runs)
        if len({result.answer for result in results.values()}) > 1:
            sys.exit(f"{source.name}: the answers differ: {results}")
        spreads += [max(result.seconds) / result.best - 1 for result in results.values()]
        fastest = min(rivals, key=lambda peer: results[peer].best)
        for name in ours:
            ratios[name].append(results[fastest].best / results[name].best)
        times = {name: f"{result.best:.3f}" for name, result in results.items()}
        if rivals == ["racket"]:
            times["racket"] += racket_start_up(source, work)
        row(source.stem, *(times.get(name, "") for name in ours + peers + limit),
            *(f"{ratios[name][-1]:.2f}" for name in ours),
            " / ".join(f"{peak_megabytes(commands[name]):.0f}" for name in ours + [fastest]))
    row("geometric mean", *[""] * len(ours + peers + limit),
        *(f"**{geometric_mean(ratios[name]):.2f}**" for name in ours), "")
    print(f"\nThe slowest of {runs} runs was {median(spreads):.0%} above the best at the median, "
          f"and {max(spreads):.0%} at most.\n")


def own_milliseconds(source: Path) -> float:
    done = subprocess.run([RCFCC, "--stats", "--show=c", source], capture_output=True, text=True, check=True)
    return sum(map(float, re.findall(r"([\d.]+) ms", done.stderr)))


def homework() -> str:
    """The example interpreter, with passing tests to make up 300 lines."""
    lines = (HERE.parent.parent / "examples/interpreter.rkt").read_text().replace("errors #t", "errors #f").splitlines()
    while len(lines) < 300:
        n = len(lines)
        tree = f"(app (fun 'x (binop + (id 'x) (num {n}))) (if0 (num 0) (num 1) (num 2)))"
        lines += [f"(test (parse '{{with {{x {{if0 0 1 2}}}} {{+ x {n}}}}})", f"      {tree})",
                  f"(test (interp {tree} (mtSub))", f"      (numV {n + 1}))",
                  f"(test/exn (run '{{+ {n} y}}) \"free identifier\")"]
    return "\n".join(lines) + "\n"


def start_plai(work: Path) -> None:
    (work / "homework.rkt").write_text(homework())
    commands = {"rcfcc --run": [RCFCC, "--run"], "racket": ["racket"]}
    results = time_in_turn({name: [*words, str(work / "homework.rkt")] for name, words in commands.items()}, 10)
    if len({result.answer for result in results.values()}) > 1:
        sys.exit("homework.rkt: the answers differ")
    ours, theirs = (median(result.seconds) * 1e3 for result in results.values())
    print(f"A `#lang plai` file of 300 lines, with 135 tests, takes {ours:.0f} ms from source, and {theirs:.0f} ms "
          f"under `racket`: {theirs / ours:.0f} times as long (medians of ten).\n")


def start(work: Path) -> None:
    source = HERE.parent.parent / "examples/factorial.rcfae"
    (work / "start.ss").write_text(scheme_program(source))
    (work / "start.rkt").write_text("#lang racket\n" + scheme_program(source))
    (work / "empty.c").write_text("int main(void) { return 0; }\n")
    commands = {"rcfcc --run": [RCFCC, "--run", str(source)],
                "rcfcc --run, as #lang racket": [RCFCC, "--run", str(work / "start.rkt")],
                "chezscheme --script": ["chezscheme", "--script", str(work / "start.ss")],
                "rcfcc -o": [RCFCC, str(source), "-o", str(work / "built")],
                "gcc -O2, an empty main": ["gcc", "-O2", str(work / "empty.c"), "-o", str(work / "empty")]}
    results = time_in_turn(commands, 40)
    row("factorial", "best ms", "median ms", "MB", heading=True)
    for name, result in results.items():
        row(f"`{name}`", f"{result.best * 1e3:.1f}", f"{median(result.seconds) * 1e3:.1f}",
            f"{peak_megabytes(commands[name]):.1f}")
    sooner = median(results["chezscheme --script"].seconds) / median(results["rcfcc --run"].seconds)
    core, whole = (max(min(own_milliseconds(path) for _ in range(5)) for path in (HERE / part).iterdir())
                   for part in ("core", "whole"))
    print(f"\n`--run` finishes {sooner:.0f} times sooner than Chez. From text to C, the slowest core program takes "
          f"{core:.1f} ms, and the slowest whole one {whole:.1f} ms.\n")
    start_plai(work)


LIST_FUNCTIONS = """let rec sum# l = match l with [] -> # | x :: r -> x + sum# r
let rec scale# k l = match l with [] -> [] | x :: r -> k * x :: scale# k r
let rec take# n l = match l with x :: r when n > 0 -> x :: take# (n - 1) r | _ -> []
let rec upto# n = if n = 0 then [] else n :: upto# (n - 1)
let () = print_int (sum# (scale# 3 (take# 5 (upto# 9))))
"""


def build(work: Path) -> None:
    (work / "many.ml").write_text("".join(LIST_FUNCTIONS.replace("#", str(i)) for i in range(60)))
    row("building", "rcfcc -o", "ocamlopt", "times as long", heading=True)
    for source in [work / "many.ml", *sorted((HERE / "whole").glob("*.ml"))]:
        (work / "copy.ml").write_text(source.read_text())
        arguments = [str(work / "copy.ml"), "-o", str(work / "copy")]
        results = time_in_turn({"ours": [RCFCC, *arguments], "theirs": ["ocamlopt", "-w", "-a", *arguments]}, 5)
        ours, theirs = (result.best for result in results.values())
        row("240 list functions" if source.stem == "many" else source.stem,
            f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.1f}")
    print()


def scale(work: Path) -> None:
    row("2,000 → 20,000", "--run, s", "--run, MB", "gcc, s", "gcc, MB", heading=True)
    for name, shape in SHAPES["rcfae"].items():
        columns: list[list[str]] = [[], [], [], []]
        for size in (2_000, 20_000):
            source = work / "shape.rcfae"
            source.write_text(shape(size))
            for at, flags in ((0, ["--run"]), (2, ["-o", str(work / "shape")])):
                began = time.perf_counter()
                columns[at + 1].append(f"{peak_megabytes([RCFCC, str(source), *flags]):.0f}")
                columns[at].append(f"{time.perf_counter() - began:.2f}")
        row(name, *(" → ".join(column) for column in columns))
    print()


def pass_names() -> list[str]:
    """rcfcc lists them when it is given no pass to leave out."""
    refusal = subprocess.run([RCFCC, "--without="], capture_output=True, text=True).stderr
    return refusal.splitlines()[0].partition("not one of ")[2].split(", ")


def slowdowns_without(names: list[str], source: Path, runs: int, work: Path) -> dict[str, float]:
    """How many times as long the built program takes. It is not timed without a pass that leaves its C as it is."""
    whole = subprocess.check_output([RCFCC, "--show=c", source])
    flags = {name: [f"--without={name}"] for name in names
             if subprocess.check_output([RCFCC, "--show=c", f"--without={name}", source]) != whole}
    flags["all"] = []
    for key, words in flags.items():
        make(RCFCC, source, *words, "-o", work / key)
    results = time_in_turn({key: [str(work / key)] for key in flags}, runs if len(flags) > 1 else 1)
    if len({result.answer for result in results.values()}) > 1:
        sys.exit(f"{source.name}: the answers differ: {results}")
    return {name: results[name].best / results["all"].best if name in flags else 1 for name in names}


def passes(names: list[str], runs: int, work: Path) -> None:
    ratios = {source: slowdowns_without(names, source, runs, work)
              for part in PEERS for source in sorted((HERE / part).iterdir())}
    row("without", "the program that loses most", "times as long", heading=True)
    for name in names:
        worst = max(ratios, key=lambda source: ratios[source][name])
        row(f"`{name}`", worst.name, f"{ratios[worst][name]:.2f}")
    print()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=[*PEERS, "start", "build", "scale"])
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--only", help="the peers to race, separated by commas")
    parser.add_argument("--without", help="the passes that `passes` leaves out in turn, separated by commas")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for part in options.parts:
            if part in PEERS:
                race(part, options.only.split(",") if options.only else PEERS[part], options.runs, Path(folder))
            elif part == "passes":
                passes(options.without.split(",") if options.without else pass_names(), options.runs, Path(folder))
            else:
                {"start": start, "build": build, "scale": scale}[part](Path(folder))


if __name__ == "__main__":
    main()
