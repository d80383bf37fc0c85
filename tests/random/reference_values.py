"""The values and primitives of the reference interpreter."""
import math
from fractions import Fraction
from functools import reduce

BITS_LIMIT = 4_000


class Wrong(Exception):
    """The program is in error at `offset`."""

    def __init__(self, offset=None):
        self.offset = offset


class TooCostly(Exception):
    """The program needs more time or larger numbers than a quick test should."""


class Box:
    def __init__(self, contents):
        self.contents = contents


class Data:
    """A list cell, a pair, a record, a struct or an array."""

    def __init__(self, kind, parts, fields=None):
        self.kind, self.parts, self.fields = kind, list(parts), fields


class Promise:
    def __init__(self, waiting):
        self.waiting = waiting


class Function:
    """What can be called with from `least` to `most` arguments."""
    least = most = 1
    shares = False


class Primitive(Function):
    def __init__(self, function, least, most):
        self.function, self.least, self.most = function, least, most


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


def same(a, b):
    """For values without parts."""
    if type(a) is not type(b):
        return False
    return repr(a) == repr(b) if type(a) is float else a == b


def of_kind(value, *kinds):
    if expect(value, Data).kind not in kinds:
        raise Wrong
    return value


def is_cell(value):
    return type(value) is Data and value.kind == "list"


def is_list(value):
    return value == () or is_cell(value)


def checked_list(value):
    if not is_list(value):
        raise Wrong
    return value


def cons(head, tail):
    return Data("list", [head, tail])


def list_of(*items):
    return reduce(lambda rest, item: cons(item, rest), reversed(items), ())


def selector(kind, index):
    return Primitive(lambda value: of_kind(value, kind).parts[index], 1, 1)


def store(data, index, value):
    data.parts[index] = value
    return value


def index_in(array, index):
    if not 0 <= expect(index, int) < len(of_kind(array, "array").parts):
        raise Wrong
    return index


def new_array(size, item):
    if expect(size, int) < 0:
        raise Wrong
    if size > 1000:
        raise TooCostly
    return Data("array", [item] * size)


def parity(remainder):
    return Primitive(lambda n: dividing(lambda a, b: a % b).function(n, 2) == remainder, 1, 1)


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
    "not": unary(lambda a: not expect(a, bool)),
    "list": Primitive(list_of, 0, math.inf), "empty": (),
    "cons": Primitive(lambda head, tail: cons(head, checked_list(tail)), 2, 2),
    "first": selector("list", 0), "rest": selector("list", 1),
    "pair": Primitive(lambda *parts: Data("pair", parts), 2, 2), "fst": selector("pair", 0), "snd": selector("pair", 1),
    "even?": parity(0), "odd?": parity(1), "inc": unary(lambda a: add(a, 1)), "list?": unary(is_list),
    "neg": unary(lambda a: not a if type(a) is bool else subtract(0, a)),
    "procedure?": unary(lambda a: isinstance(a, Function)), "%nil?": unary(lambda xs: checked_list(xs) == ()),
    "newpair": Primitive(lambda *parts: Data("pair", parts), 2, 2),
    "left": selector("pair", 0), "right": selector("pair", 1),
    "setleft": Primitive(lambda pair, part: store(of_kind(pair, "pair"), 0, part), 2, 2),
    "setright": Primitive(lambda pair, part: store(of_kind(pair, "pair"), 1, part), 2, 2),
    "newarray": Primitive(new_array, 2, 2), "arraylength": unary(lambda array: len(of_kind(array, "array").parts)),
    "arrayref": Primitive(lambda array, index: of_kind(array, "array").parts[index_in(array, index)], 2, 2),
    "arrayset": Primitive(lambda array, index, item: store(array, index_in(array, index), item), 3, 3),
    "empty?": unary(lambda xs: xs == ()),
    "box": unary(Box), "unbox": unary(lambda box: expect(box, Box).contents),
    "set-box!": Primitive(set_box, 2, 2), "#t": True, "#f": False,
}


def items_of(value):
    while value != ():
        yield value.parts[0]
        value = value.parts[1]


def show(value, list_words=("list",)):
    def shown(parts):
        return [show(part, list_words) for part in parts]

    if type(value) is bool:
        return "#t" if value else "#f"
    if is_list(value):
        return "(" + " ".join([*list_words, *shown(items_of(value))]) + ")"
    if type(value) is Data:
        parts = map("({} {})".format, value.fields, shown(value.parts)) if value.fields else shown(value.parts)
        return "(" + " ".join([value.kind, *parts]) + ")"
    if type(value) is Box:
        return f"(box {show(value.contents, list_words)})"
    if type(value) is float and value and not 1e-4 <= abs(value) < 1e14:
        raise TooCostly  # Python turns to exponents at other sizes than Racket does
    return "#<function>" if isinstance(value, Function) else "#<promise>" if type(value) is Promise else str(value)
