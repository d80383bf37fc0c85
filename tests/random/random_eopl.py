"""Seeded random EOPL programs: a curly program that keeps to what both have, written out again."""
import reference
from random_curly import BOOL, BOX, INT, LIST, Generator, form
from random_semantics import Jumps

PAIR, ARRAY = "pair", "array"
OPERATORS = {"+": "+", "-": "-", "*": "*", "quotient": "/", "add1": "add1", "sub1": "sub1", "zero?": "zero?",
             "=": "equal?", "<": "less?", ">": "greater?", "cons": "cons", "list": "list", "first": "car",
             "rest": "cdr", "empty?": "null?", "box": "newref", "unbox": "deref", "set-box!": "setref"}
OPERATORS |= {name: name for name in
              "newpair left right setleft setright newarray arrayref arrayset arraylength print".split()}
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


class LaterEoplGenerator(Jumps, EoplGenerator):
    primitives = EoplGenerator.primitives | {
        ((INT,), BOX): ["box"], ((BOX,), INT): ["unbox"], ((BOX, INT), INT): ["set-box!"],
        ((PAIR,), INT): ["left", "right"], ((PAIR, INT), INT): ["setleft", "setright"],
        ((ARRAY,), INT): ["arraylength"], ((INT, INT), PAIR): ["newpair"],
        ((ARRAY, INT), INT): ["arrayref"], ((ARRAY, INT, INT), INT): ["arrayset"], ((LIST,), INT): ["first", "print"],
    }
    plain_types = [INT] * 5 + [BOOL, LIST, BOX, PAIR, ARRAY]
    later_forms = ["escape", "reentry", "rebinding", "sharing", "guarded", "unpacking"]

    def resume(self, name, value):
        return form("throw-to", value, name)

    def as_function(self, name, kind):
        return {}

    def constant(self, kind, scope):
        return {PAIR: "{newpair 1 2}", ARRAY: "{newarray 6 0}"}.get(kind) or super().constant(kind, scope)

    def function(self, kind, scope, depth):
        """Those that as_eopl wraps in a proc would not share as a primitive does."""
        text = super().function(kind, scope, depth)
        return self.function(kind, scope, depth) if text in "+-*" or text == "quotient" else text

    def primitive(self, kind, scope, depth):
        if kind == ARRAY:
            return form("newarray", "7", self.expression(INT, scope, depth))
        return super().primitive(kind, scope, depth)

    def guarded(self, kind, scope, depth):
        name = self.name()
        body = form("if", self.expression(BOOL, scope, 1), form("raise", self.expression(INT, scope, 1)),
                    self.expression(kind, scope, depth))
        return form("try", body, "catch", name, self.expression(kind, scope | {name: INT}, depth))

    def unpacking(self, kind, scope, depth):
        """as_eopl knows this by its names."""
        names = ["u" + self.name() for _ in range(2)]
        return form("with", form(*(form(name, self.constant(INT, scope)) for name in names)),
                    self.expression(kind, scope | dict.fromkeys(names, INT), depth))


def as_eopl(whole):
    if whole.word in OPERATORS:
        name = OPERATORS[whole.word]
        return f"proc(a, b) {name}(a, b)" if name in "+-*/" else f"car(list({name}))"
    if whole.word:
        return CONSTANTS.get(whole.word, whole.word)
    keyword, parts = whole.parts[0].word, whole.parts[1:]
    if keyword == "fun":
        separator = [", ", " ", " : int, "][whole.offset % 3]
        return f"proc({separator.join(name.word for name in parts[0].parts)}) {as_eopl(parts[1])}"
    if keyword == "with" and parts[0].parts[0].parts[0].word[0] == "u":
        names, items = zip(*(map(as_eopl, binding.parts) for binding in parts[0].parts))
        return f"unpack {' '.join(names)} = list({', '.join(items)}) in {as_eopl(parts[1])}"
    if keyword in ("with", "with*", "rec"):
        binder = {"with": "let", "with*": "let*", "rec": "letrec"}[keyword]
        bindings = "\n".join(f"{binding.parts[0].word} = {as_eopl(binding.parts[1])}" for binding in parts[0].parts)
        return f"{binder} {bindings} in {as_eopl(parts[1])}"
    texts = [as_eopl(part) for part in parts]
    shapes = {"if0": "if zero?({}) then {} else {}", "if": "if {} then {} else {}", "set!": "set {} = {}",
              "and": "if {} then {} else zero?(1)", "or": "cond {} ==> zero?(0) 1 ==> {} end",
              "let/cc": "letcc {} in {}", "throw-to": "throw {} to {}", "raise": "raise {}", "try": "try {} {} ({}) {}",
              "setright": "setright {} = {}"}
    if keyword in shapes:
        return shapes[keyword].format(*texts)
    if keyword == "begin":
        return f"begin {'; '.join(texts)} end"
    if keyword == "+":
        return "+(" * (len(texts) - 1) + texts[0] + "".join(f", {text})" for text in texts[1:])
    if keyword in OPERATORS:
        return f"{OPERATORS[keyword]}({', '.join(texts)})"
    return f"({' '.join([as_eopl(whole.parts[0]), *texts])})"


def random_eopl_program(seed, later=False):
    """The program, and the same in the curly notation."""
    curly = (LaterEoplGenerator if later else EoplGenerator)(seed).top_level({})
    return as_eopl(reference.read(curly)[0]) + "\n", curly
