"""A small tree-walking interpreter for the curly notation. It shares nothing with the compiler."""
import math
import re
from fractions import Fraction
from functools import reduce

STEP_LIMIT = 30_000
BITS_LIMIT = 4_000
UNFILLED = object()


class Wrong(Exception):
    """The program is in error at `offset`."""

    def __init__(self, offset=None):
        self.offset = offset


class TooCostly(Exception):
    """The program needs more time or larger numbers than a quick test should."""


class Form:
    def __init__(self, offset, word=None, parts=None):
        self.offset, self.word, self.parts = offset, word, parts


class Box:
    def __init__(self, contents):
        self.contents = contents


class Closure:
    def __init__(self, parameters, body, environment):
        self.parameters, self.body, self.environment = parameters, body, environment


class Primitive:
    def __init__(self, function, least, most):
        self.function, self.least, self.most = function, least, most


def read(text):
    open_forms = [Form(0, parts=[])]
    for token in re.finditer(r"[][{}]|[^][{}\s]+", text):
        if token[0] in "[{":
            open_forms.append(Form(token.start(), parts=[]))
        else:
            form = open_forms.pop() if token[0] in "]}" else Form(token.start(), token[0])
            open_forms[-1].parts.append(form)
    return open_forms[0].parts


def expect(value, *types):
    if type(value) not in types:
        raise Wrong
    return value


def number(value):
    return expect(value, int, Fraction, float)


def tidy(value):
    if type(value) is float:
        if not math.isfinite(value):
            raise TooCostly
        return value
    if max(value.numerator.bit_length(), value.denominator.bit_length()) > BITS_LIMIT:
        raise TooCostly
    return int(value) if value.denominator == 1 else value


def is_exact_zero(value):
    return type(number(value)) is int and value == 0


def add(a, b):
    return number(b) if is_exact_zero(a) else a if is_exact_zero(b) else tidy(a + b)


def subtract(a, b):
    return add(number(a), -number(b))


def multiply(a, b):
    return 0 if is_exact_zero(a) | is_exact_zero(b) else tidy(a * b)


def divide(a, b):
    if is_exact_zero(a) & (not is_exact_zero(b)):
        return 0
    if is_exact_zero(b):
        raise Wrong
    if b == 0:
        raise TooCostly
    return tidy(a / b if float in (type(a), type(b)) else Fraction(a) / b)


def dividing(operation):
    def checked(a, b):
        if float in (type(a), type(b)):
            raise TooCostly
        if expect(b, int) == 0:
            raise Wrong
        return operation(expect(a, int), b)
    return Primitive(checked, 2, 2)


def quotient(a, b):
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def folding(operation, start):
    return Primitive(lambda *xs: reduce(operation, xs if xs[1:] else (start, *xs)), 1, math.inf)


def extreme(choose):
    def chosen(a, b):
        if number(a) == number(b) == 0 and float in (type(a), type(b)):
            raise TooCostly  # which of the two zeros is nothing to test here
        return float(choose(a, b)) if float in (type(a), type(b)) else choose(a, b)
    return Primitive(lambda *xs: reduce(chosen, xs, number(xs[0])), 1, math.inf)


def ordering(holds):
    return Primitive(lambda *xs: all(map(holds, [number(x) for x in xs], xs[1:])), 1, math.inf)


def equal(a, b):
    if type(a) is not type(b):
        return False
    if type(a) is tuple:
        return len(a) == len(b) and all(map(equal, a, b))
    if type(a) is Box:
        return a is b or equal(a.contents, b.contents)
    return repr(a) == repr(b) if type(a) is float else a == b


def non_empty(value):
    if not expect(value, tuple):
        raise Wrong
    return value


def set_box(box, value):
    expect(box, Box).contents = value
    return value


def unary(function):
    return Primitive(function, 1, 1)


PREDEFINED = {
    "+": folding(add, 0), "-": folding(subtract, 0),
    "*": folding(multiply, 1), "/": folding(divide, 1),
    "quotient": dividing(quotient), "modulo": dividing(lambda a, b: a % b),
    "remainder": dividing(lambda a, b: a - b * quotient(a, b)),
    "min": extreme(min), "max": extreme(max), "abs": unary(lambda a: abs(number(a))),
    "add1": unary(lambda a: add(a, 1)), "sub1": unary(lambda a: subtract(a, 1)),
    "=": ordering(lambda a, b: a == b), "<": ordering(lambda a, b: a < b),
    ">": ordering(lambda a, b: a > b), "<=": ordering(lambda a, b: a <= b),
    ">=": ordering(lambda a, b: a >= b), "zero?": unary(lambda a: number(a) == 0),
    "not": unary(lambda a: not expect(a, bool)), "equal?": Primitive(equal, 2, 2),
    "list": Primitive(lambda *xs: xs, 0, math.inf), "empty": (),
    "cons": Primitive(lambda head, tail: (head, *expect(tail, tuple)), 2, 2),
    "first": unary(lambda xs: non_empty(xs)[0]), "rest": unary(lambda xs: non_empty(xs)[1:]),
    "empty?": unary(lambda xs: xs == ()),
    "box": unary(Box), "unbox": unary(lambda box: expect(box, Box).contents),
    "set-box!": Primitive(set_box, 2, 2), "#t": True, "#f": False,
}


def show(value):
    if type(value) is bool:
        return "#t" if value else "#f"
    if type(value) is tuple:
        return "(" + " ".join(["list", *map(show, value)]) + ")"
    if type(value) is Box:
        return f"(box {show(value.contents)})"
    if type(value) is float and value and not 1e-4 <= abs(value) < 1e14:
        raise TooCostly  # Python turns to exponents at other sizes than Racket does
    return "#<function>" if type(value) in (Closure, Primitive) else str(value)


class Interpreter:
    def __init__(self, curry):
        self.curry, self.steps = curry, 0

    def cell(self, name, environment):
        if name.word not in environment or environment[name.word].contents is UNFILLED:
            raise Wrong(name.offset)
        return environment[name.word]

    def apply(self, callee, arguments):
        expect(callee, Closure, Primitive)
        least, most = ((callee.least, callee.most) if type(callee) is Primitive
                       else (len(callee.parameters),) * 2)
        if least <= len(arguments) <= most:
            if type(callee) is Primitive:
                return callee.function(*arguments)
            cells = dict(zip(callee.parameters, map(Box, arguments)))
            return self.evaluate(callee.body, callee.environment | cells)
        if not self.curry:
            raise Wrong
        if len(arguments) > least:
            return self.apply(self.apply(callee, arguments[:least]), arguments[least:])
        partial = Primitive(lambda *more: self.apply(callee, [*arguments, *more]), 0, math.inf)
        return partial if arguments else callee

    def bind(self, keyword, bindings, environment):
        inner = dict(environment)
        if keyword == "rec":
            inner |= {binding.parts[0].word: Box(UNFILLED) for binding in bindings}
        for name, right in (binding.parts for binding in bindings):
            value = self.evaluate(right, environment if keyword == "with" else inner)
            if keyword == "rec":
                inner[name.word].contents = value
            else:
                inner = inner | {name.word: Box(value)}
        return inner

    def compound(self, form, environment):
        keyword, parts = form.parts[0].word, form.parts[1:]

        def value_of(part):
            return self.evaluate(part, environment)

        if keyword == "fun":
            return Closure([name.word for name in parts[0].parts], parts[1], environment)
        if keyword in ("with", "with*", "rec"):
            return self.evaluate(parts[1], self.bind(keyword, parts[0].parts, environment))
        if keyword == "if0":
            return value_of(parts[1 if number(value_of(parts[0])) == 0 else 2])
        if keyword == "if":
            return value_of(parts[1 if expect(value_of(parts[0]), bool) else 2])
        if keyword in ("and", "or"):
            decided = expect(value_of(parts[0]), bool) == (keyword == "or")
            return keyword == "or" if decided else value_of(parts[1])
        if keyword == "begin":
            return [value_of(part) for part in parts][-1]
        if keyword == "set!":
            value = value_of(parts[1])
            return set_box(self.cell(parts[0], environment), value)
        callee, *arguments = map(value_of, form.parts)
        return self.apply(callee, arguments)

    def evaluate(self, form, environment):
        self.steps += 1
        if self.steps > STEP_LIMIT:
            raise TooCostly
        if form.word is None:
            try:
                return self.compound(form, environment)
            except Wrong as error:
                raise Wrong(form.offset if error.offset is None else error.offset) from None
        if re.fullmatch(r"-?[\d./]*\d", form.word):
            return float(form.word) if "." in form.word else tidy(Fraction(form.word))
        if form.word in PREDEFINED and form.word not in environment:
            return PREDEFINED[form.word]
        return self.cell(form, environment).contents


def interpret(text, curry=False, printer=show):
    """What the program prints, and the (line, column) of its error or None."""
    interpreter, output = Interpreter(curry), ""
    try:
        forms = read(text)
        definitions = [form for form in forms if form.parts and form.parts[0].word == "define"]
        defined = {form.parts[1].word: Box(UNFILLED) for form in definitions}
        for form in forms:
            if form in definitions:
                defined[form.parts[1].word].contents = interpreter.evaluate(form.parts[2], defined)
            else:
                output += printer(interpreter.evaluate(form, defined)) + "\n"
    except Wrong as error:
        before = text[:error.offset]
        return output, (before.count("\n") + 1, error.offset - before.rfind("\n"))
    except (RecursionError, OverflowError):
        raise TooCostly from None
    return output, None
