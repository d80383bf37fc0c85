"""Tries each row of the table of primitives, so that a new one is tested without anyone adding a test.

A primitive whose operands are values is called directly, as a value, and on each side of a call that changes
its operands. Every level must agree, and so must a copy of the call that the optimiser cannot see into.
What happens is then held against what the row claims.
"""
import itertools
import json
import random
import subprocess

import pytest
from harness import ROOT, execute, save, succeeded

BUILT = ROOT / "build/primitives"
ROWS = [json.loads(line) for line in subprocess.check_output([BUILT / "rows"], text=True).splitlines()]
# These end the program, ask the world outside, or have a meaning only at the top level.
UNREPEATABLE = {"clock", "exit", "read_line", "refuse", "prompt", "share_global"}
CALLABLE = [row for row in ROWS if row["operands"] > 0 and row["label"] not in UNREPEATABLE]
GROUP_SIZE = 12

SAMPLES = {
    "SMALL": ["0", "1", "-3"], "BIG": ["(expt 10 20)"], "RATIO": ["2/3"], "FLOAT": ["2.5", "(- 0.5 1)"],
    "BOOLEAN": ["#t", "#f"], "EMPTY": ["'()"], "UNIT": ["(void)"], "STRING": ['(string-copy "12")'],
    "PAIR": ["(list 1 2)", "(list #\\a)"], "BOX": ["(box 1)"], "TUPLE": ["(primitive:couple 1 2)"],
    "CLOSURE": ["(values count-arguments)"], "CHARACTER": ["#\\a"], "SYMBOL": ["'x"],
    "VECTOR": ["(vector 1 2)"], "HASH": ["(make-hash '((1 . 2)))"], "RECORD": ["(point 1 2)"],
    "PROMISE": ["(primitive:promise (primitive:by_need (lambda () 5)))"],
}

# These trust their operands, which only the compiler or the library chooses, or else could stop the program.
CHOSEN = {
    "same differs before after not_after not_before compare": [
        ("1", "2"), ("2.5", "2.5"), ("(list 1 2)", "(list 1 2)"), ("(box 1)", "(box 7)"), ("(vector 1)", "(vector 7)"),
        ('(string-copy "12")', '(string-copy "72")')],
    "order_of expt bit_shift": [("(expt 10 20)", "2"), ("2", "-1")],
    "is_tuple_of": [("(primitive:couple 1 2)", "2"), ("(primitive:couple 1 2)", "3")],
    "get": [("(point 1 2)", "'x"), ("(point 1 2)", "'z")],
    "update set_named": [("(point 1 2)", "'x", "5"), ("(point 1 2)", "'z", "5")],
    "raise": [("(list 1)", "(primitive:caller)")],
    "throw": [("#f", "(list 1)"), ("'tag", "1")],
    "parse_number": [('(string-copy "12")', "10"), ('"z"', "16")],
    "make_hash": [("0",), ("5",)],
    "has_class": [("#\\a", '"alpha"'), ("#\\a", '"digit"')],
    "format": [("'format", '"~a"', "(list 1)")],
    "fill_format": [('(string-copy "x%d")', "(list 1)")],
    "expected": [("'f", '"a number"', "(list 1)")],
}
CHOSEN_FOR = {label: operands for labels, operands in CHOSEN.items() for label in labels.split()}

PRELUDE = """#lang racket
(struct point (x y) #:mutable #:transparent)
(define (count-arguments . arguments) (length arguments))
(define table (make-hash))
(define (hidden value) (hash-set! table 0 value) (hash-ref table 0))
(define (change-one! x)
  (cond [(pair? x) (primitive:set_car x #\\b) (primitive:set_cdr x (list #\\c #\\d))]
        [(box? x) (set-box! x 7)]
        [(string? x) (string-set! x 0 #\\7)]
        [(vector? x) (vector-fill! x 7)]
        [(hash? x) (hash-set! x 0 7) (hash-set! x 1 7)]
        [(point? x) (set-point-x! x 7)]
        [(primitive:is_tuple x) (primitive:set_left x 7) (primitive:set_right x 7)]))
(define change! (hidden change-one!))
(define (kind-of x)
  (cond [(primitive:is_small x) 'SMALL] [(exact-integer? x) 'BIG] [(flonum? x) 'FLOAT] [(number? x) 'RATIO]
        [(boolean? x) 'BOOLEAN] [(null? x) 'EMPTY] [(void? x) 'UNIT] [(string? x) 'STRING] [(pair? x) 'PAIR]
        [(box? x) 'BOX] [(primitive:is_tuple x) 'TUPLE] [(procedure? x) 'CLOSURE] [(char? x) 'CHARACTER]
        [(symbol? x) 'SYMBOL] [(vector? x) 'VECTOR] [(hash? x) 'HASH] [(primitive:is_indirect x) 'INDIRECT]
        [(struct? x) 'RECORD] [else 'PROMISE]))
(define (describe x) (if (primitive:is_indirect x) "INDIRECT" (format "~a ~s" (kind-of x) x)))
(define report
  (hidden (lambda (name results)
            (printf "<<~a>>" name)
            (with-handlers ([(lambda (e) #t) (lambda (e) (printf "=>FAILED ~a" (if (exn? e) (exn-message e) e)))])
              (for-each (lambda (x) (printf "=>~a" (describe x))) (results))))))
"""

# Each gives a list of results. CALL is the primitive's call, and CHANGE changes its operands.
USES = {
    "once": "(list CALL)",
    "before": "(let ([both (cons CALL CHANGE)]) (list (car both)))",
    "after": "(let loop ([n 1]) (if (= n 0) (begin CHANGE '()) (let ([rest (loop (- n 1))]) (cons CALL rest))))",
    "twice": "(let* ([first CALL] [second (if first (begin CHANGE CALL) (begin CHANGE CALL))]) (list first second))",
    "unused": "(begin CALL (list x0))",
}


def kinds(row, key):
    return row[key].replace("KIND_", "").split()


def samples(names):
    return [sample for name in names for sample in SAMPLES.get(name, [])]


def operand_lists(row):
    """Some that the row says it takes, and some that it says are errors."""
    if row["label"] in CHOSEN_FOR:
        return CHOSEN_FOR[row["label"]], []
    choose = random.Random(row["label"])
    taken = [kinds(row, "first"), kinds(row, "second"), *[["SMALL", "CHARACTER", "STRING"]] * 3][:row["operands"]]
    every = list(itertools.product(*map(samples, taken)))
    alike = [operands for operands in every if len(set(operands)) == 1 and operands[0].startswith("(")]
    fitting = choose.sample(every, min(3, len(every))) + choose.sample(alike, min(2, len(alike)))
    refused = [(*fitting[0][:i], choose.choice(others), *fitting[0][i + 1:]) for i in range(min(2, len(taken)))
               if (others := samples(name for name in SAMPLES if name not in taken[i]))]
    return list(dict.fromkeys(fitting)), refused


def trials(row):
    """For each use, the ways to call the primitive that must agree."""
    name, variables = f"primitive:{row['label']}", [f"x{i}" for i in range(row["operands"])]
    arguments = " ".join(variables)
    value = name if row["is_value"] else f"(lambda ({arguments}) ({name} {arguments}))"
    callees = {"direct": name, "hidden": f"(hidden {value})"}
    change = f"(change! {variables[0]})"
    fitting, refused = operand_lists(row)
    for number, operands in enumerate(fitting + refused):
        for use, text in USES.items() if operands in fitting else [("once", USES["once"])]:
            ways = [(way, callee, "{}") for way, callee in callees.items()]
            if use == "once":
                ways += [("named", f"(let ([f {value}]) f)", "{}"), ("unknown operands", name, "(hidden {})")]
            elif not any(operand.startswith("(") for operand in operands) and use != "unused":
                continue
            for way, callee, wrapper in ways:
                bindings = " ".join(f"[{x} {wrapper.format(operand)}]" for x, operand in zip(variables, operands))
                body = text.replace("CALL", f"({callee} {arguments})").replace("CHANGE", change)
                yield (row["label"], number, use, way), operands in fitting, f"(let ({bindings}) {body})"


def program_of(tried):
    return save(PRELUDE + "".join(f'(report "{key}" (lambda () {code}))\n' for key, _, code in tried), "prog.rkt")


def outcomes(output):
    reports = (report.partition(">>") for report in output.split("<<")[1:])
    return {name: outcome for name, _, outcome in reports}


def check_claims(row, use, fits, outcome, code):
    results = outcome.split("=>")[1:]
    effects = row["effects"].split()
    if results[0].startswith("FAILED"):
        assert not fits or "FAILS" in effects, f"its row does not say FAILS: {code}"
        return
    assert fits, f"it takes more than its row says: {code}"
    if use == "once":
        assert results[0].split()[0] in kinds(row, "gives"), f"it gives more than its row says: {code}"
        assert outcome.startswith("=>") or "ACTS" in effects, f"its row does not say ACTS: {code}"
    if use == "twice" and "READS" not in effects and "ACTS" not in effects:
        assert results[0] == results[1], f"its row does not say READS: {code}"


@pytest.mark.parametrize("start", range(0, len(CALLABLE), GROUP_SIZE), ids=lambda start: CALLABLE[start]["label"])
def test_primitives_agree_at_every_level_and_with_their_rows(start):
    rows = {row["label"]: row for row in CALLABLE[start:start + GROUP_SIZE]}
    tried = [trial for row in rows.values() for trial in trials(row)]
    source = program_of(tried)
    expected = outcomes(succeeded(execute(BUILT / "rcfcc", "-O0", "--run", source)))
    for key, fits, code in tried:
        label, number, use, _ = key
        assert expected[str(key)] == expected[str((label, number, use, "hidden"))], code
        check_claims(rows[label], use, fits, expected[str(key)], code)
    for level in ("-Og", "-O2"):
        assert outcomes(succeeded(execute(BUILT / "rcfcc", level, "--run", source))) == expected, level
    # gcc has macros of its own, and evaluates arguments in the other order. It is slow, so it gets fewer.
    for level, uses in ("-Og", ("before", "direct")), ("-O2", ("once", "unknown operands")):
        few = [trial for trial in tried if trial[0][2:] == uses]
        succeeded(execute(BUILT / "rcfcc", level, program_of(few), "-o", "prog"))
        assert outcomes(succeeded(execute("./prog"))) == {str(key): expected[str(key)] for key, _, _ in few}, level


def test_labels_are_distinct():
    assert len({row["label"] for row in ROWS}) == len(ROWS)
