"""The reference interpreter, extended to the plans of random_effects.py."""
import math
import re

import reference_values as values
from reference import Closure, Control, Interpreter, Variable, extended, in_turn, read
from reference_values import Data, Primitive, TooCostly, unary

BIG = 10**20
LARGEST_INT = 2**60  # OCaml's wrap soon after
LONGEST_LIST = 200  # a longer one is a cycle

# Each binder of a plan, by the curly one that it behaves as. Inner definitions are a mixture of two.
BINDERS = dict.fromkeys("let named-let let-values match-let do for/fold unpack".split(), "with")
BINDERS |= dict.fromkeys("let* let*-values match-let* optional".split(), "with*")
BINDERS |= {"letrec": "rec"}
BINDERS |= dict.fromkeys("inner-define define-values local curly-local".split(), "definitions")


class Unspecified(Exception):
    """The notation allows more than one answer."""


def words_in(form):
    return {form.word} if form.word else set().union(*map(words_in, form.parts))


def first_group(definitions):
    """Racket ties together only those that a mention of a later name forces it to. The rest bind as let does."""
    names, count, index = [definition.parts[0].word for definition in definitions], 0, 0
    while index < max(count, 1):
        mentioned = words_in(definitions[index].parts[1])
        count = max([count] + [place + 1 for place, name in enumerate(names) if name in mentioned])
        index += 1
    return ("rec", count) if count else ("with", 1)


def small(number):
    if abs(number) > LARGEST_INT:
        raise TooCostly
    return number


def items_of(cells):
    items = []
    while cells != ():
        items, cells = items + [cells.parts[0]], cells.parts[1]
        if len(items) > LONGEST_LIST:
            raise TooCostly
    return items


def maker(shape):
    return Primitive(lambda *parts: Data(shape, parts), 1, 2)


class PlanInterpreter(Interpreter):
    def __init__(self, notation):
        super().__init__(curry=False, passing="value", dynamic=False, eopl=False)
        self.notation, self.writes, self.literals = notation, [], {}
        binary = {
            "+": lambda a, b: small(a + b), "-": lambda a, b: small(a - b), "*": lambda a, b: small(a * b),
            "float*": lambda a, b: a * b, "float<": lambda a, b: a < b,
            "eq?": self.identical, "not-eq?": lambda a, b: not self.identical(a, b),
            "memq": lambda key, items: any(self.identical(key, item) for item in items_of(items)),
            "assq": lambda key, items: any(self.identical(key, item.parts[0]) for item in items_of(items)),
            "vector-ref": lambda vector, index: vector.parts[index],
        }
        self.predefined |= {name: Primitive(function, 2, 2) for name, function in binary.items()}
        self.predefined |= {shape: maker(shape) for shape in ("box", "pair", "vector", "cell", "record", "tuple")}
        for shape in "box", "pair", "cell", "record", "tuple", "list", "snoc":
            for index in 0, 1:
                self.predefined[f"{shape}-{index}"] = values.selector(shape, index)
                self.predefined[f"set-{shape}-{index}!"] = Primitive(
                    lambda data, value, index=index: self.store(data, index, value), 2, 2)
        self.predefined |= {
            "snoc": maker("snoc"), "no-snoc": 0, "nothing": 0, "found": unary(bool),
            "vector-set!": Primitive(self.store, 3, 3),
            "float": unary(lambda n: n + 0.25), "big": unary(lambda n: n + BIG), "unbig": unary(lambda n: n - BIG),
            "string": unary(lambda n: f"number {n}"),
            "hasheq": Primitive(lambda *parts: list(zip(parts[::2], parts[1::2])), 0, math.inf),
            "make-hasheq": Primitive(list, 0, 0), "hash-set!": Primitive(lambda table, *row: table.append(row), 3, 3),
            "hash-ref": Primitive(self.look_up, 3, 3),
            "raise-value": Control(1, self.raise_value),
        }

    def raise_value(self, operands, offset, context, _):
        return self.throw(None, operands[0], offset, context)

    def store(self, data, index, value):
        self.writes.append((data, index))
        return values.store(data, index, value)

    def may_be_one(self, a, b):
        """Whether the notation is free to keep one object for these two."""
        if type(a) is Closure:
            return self.notation.merges_closures and a.body is b.body
        if type(a) is Data:
            return (self.notation.merges_constants and a.kind not in self.notation.mutable and type(b) is Data
                    and all(x is y or self.may_be_one(x, y) for x, y in zip(a.parts, b.parts)))
        return a == b

    def identical(self, a, b):
        if a is not b and self.may_be_one(a, b):
            raise Unspecified
        return a is b

    def look_up(self, table, key, default):
        return [default, *(value for other, value in table if self.identical(key, other))][-1]

    def evaluate(self, form, environment, context, then):
        if not form.word or not re.fullmatch(r'".*"|\d+\.\d+|\d{20,}', form.word):
            return super().evaluate(form, environment, context, then)
        value = f"text {form.word}" if form.word[0] == '"' else (float if "." in form.word else int)(form.word)
        return lambda: then(self.literals.setdefault(form.word, value) if self.notation.interns_literals else value)

    def call(self, form, environment, context, then):
        order = -1 if self.notation.right_to_left else 1
        return in_turn(lambda part, done: self.evaluate(part, environment, context, done), form.parts[::order],
                       lambda found: self.apply(found[::order][0], found[::order][1:], form.offset, environment,
                                                context, then))

    def bind(self, keyword, bindings, environment, context, then):
        if keyword != "definitions":
            return super().bind(keyword, bindings, environment, context, then)
        if not bindings:
            return lambda: then(environment)
        binder, count = first_group(bindings)
        return super().bind(binder, bindings[:count], environment, context,
                            lambda inner: self.bind(keyword, bindings[count:], inner, context, then))

    def fit(self, waiting, since, environment, context, fail, then):
        """Matches each pattern that is waiting with its value. `since` is the first write that a read may miss."""
        if not waiting:
            return lambda: then(environment)
        (pattern, value), *later = waiting

        def proceed(more, inner=environment):
            return self.fit([*more, *later], since, inner, context, fail, then)

        if pattern.word and pattern.word.isdigit():
            return proceed([]) if value == int(pattern.word) else fail
        if pattern.word:
            return proceed([], extended(environment, {pattern.word: Variable(value)}))
        keyword, parts = pattern.parts[0].word, pattern.parts[1:]
        if keyword == "and":
            return proceed([(part, value) for part in parts])
        if keyword in ("?", "app"):
            return self.evaluate(parts[0], environment, context, lambda view: self.apply(
                view, [value], pattern.offset, environment, context,
                lambda seen: proceed([(parts[1], seen)]) if keyword == "app" else proceed([]) if seen else fail))
        # Neither Racket nor OCaml says whether a field is read again once matching has begun.
        if any(data is value and index < len(parts) for data, index in self.writes[since:]):
            raise Unspecified
        return proceed(zip(parts, value.parts))

    def match(self, subject, clauses, since, environment, context, then):
        pattern, *guard, body = clauses[0].parts

        def fail():
            return self.match(subject, clauses[1:], since, environment, context, then)

        def guarded(inner):
            def decide(holds):
                return self.evaluate(body, inner, context, then) if holds else fail
            return self.evaluate(guard[0], inner, context, decide) if guard else decide(True)
        return self.fit([(pattern, subject)], since, environment, context, fail, guarded)

    def compound(self, form, environment, context, then):
        keyword, parts = form.parts[0].word, form.parts[1:]
        if keyword in BINDERS:
            return self.bind(BINDERS[keyword], parts[0].parts, environment, context,
                             lambda inner: self.evaluate(parts[1], inner, context, then))
        if keyword == "match":
            return self.evaluate(parts[0], environment, context, lambda subject: self.match(
                subject, parts[1:], len(self.writes), environment, context, then))
        if keyword == "exception":
            return self.evaluate(parts[1], environment, context, then)
        if keyword == "apply":
            return self.call(form._replace(parts=parts), environment, context, then)
        if keyword == "record":  # a primitive here, and not the curly form
            return self.call(form, environment, context, then)
        return super().compound(form, environment, context, then)


def plan_output(plan, notation):
    """What the plan prints, or None if it fails, costs too much or has more than one right answer."""
    interpreter = PlanInterpreter(notation)
    try:
        interpreter.run(read(plan), {})
    except (values.Wrong, TooCostly, Unspecified):
        return None
    return interpreter.output
