"""Seeded random EOPL programs: a curly program that keeps to what both have, written out again."""
import reference
from random_programs import BOOL, INT, LIST, Generator

OPERATORS = {"+": "+", "-": "-", "*": "*", "quotient": "/", "add1": "add1", "sub1": "sub1", "zero?": "zero?",
             "=": "equal?", "<": "less?", ">": "greater?", "cons": "cons", "list": "list", "first": "car",
             "rest": "cdr", "empty?": "null?"}
CONSTANTS = {"#t": "zero?(0)", "#f": "zero?(1)", "empty": "emptylist"}


class EoplGenerator(Generator):
    primitives = {
        ((INT,), INT): ["add1", "sub1"], ((INT, INT), INT): ["+", "-", "*", "-", "quotient"],
        ((LIST,), INT): ["first"], ((INT,), BOOL): ["zero?"], ((INT, INT), BOOL): ["=", "<", ">"],
        ((LIST,), BOOL): ["empty?"], ((INT, LIST), LIST): ["cons"], ((INT, INT), LIST): ["list"],
        ((LIST,), LIST): ["rest"],
    }
    plain_types = [INT] * 4 + [BOOL, LIST]
    tests = [("if0", INT), ("if", BOOL)]

    def __init__(self, seed):
        super().__init__(seed, curry=False)
        self.mistakes = 0  # the two notations differ in what they let a wrong value do

    def opaque(self, text):
        return "{rec {{same {fun {k a} {if0 k a {same {- k 1} a}}}}} {same 1 %s}}" % text


def as_eopl(form):
    if form.word in OPERATORS:
        name = OPERATORS[form.word]
        return f"proc(a, b) {name}(a, b)" if name in "+-*/" else f"car(list({name}))"
    if form.word:
        return CONSTANTS.get(form.word, form.word)
    keyword, parts = form.parts[0].word, form.parts[1:]
    if keyword == "fun":
        return f"proc({', '.join(name.word for name in parts[0].parts)}) {as_eopl(parts[1])}"
    if keyword in ("with", "with*", "rec"):
        binder = {"with": "let", "with*": "let*", "rec": "letrec"}[keyword]
        bindings = "\n".join(f"{binding.parts[0].word} = {as_eopl(binding.parts[1])}" for binding in parts[0].parts)
        return f"{binder} {bindings} in {as_eopl(parts[1])}"
    texts = [as_eopl(part) for part in parts]
    shapes = {"if0": "if zero?({}) then {} else {}", "if": "if {} then {} else {}", "set!": "set {} = {}",
              "and": "if {} then {} else zero?(1)", "or": "if {} then zero?(0) else {}"}
    if keyword in shapes:
        return shapes[keyword].format(*texts)
    if keyword == "begin":
        return f"begin {'; '.join(texts)} end"
    if keyword == "+":
        return "+(" * (len(texts) - 1) + texts[0] + "".join(f", {text})" for text in texts[1:])
    if keyword in OPERATORS:
        return f"{OPERATORS[keyword]}({', '.join(texts)})"
    return f"({' '.join([as_eopl(form.parts[0]), *texts])})"


def show(value):
    return f"({' '.join(map(show, value))})" if type(value) is tuple else reference.show(value)


def random_eopl_program(seed):
    """The program, and the same in the curly notation."""
    curly = EoplGenerator(seed).top_level({})
    return as_eopl(reference.read(curly)[0]) + "\n", curly
