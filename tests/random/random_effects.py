"""Seeded random programs whose answers depend on when data is read, and on which objects and variables are one.

A program is first a plan, in curly brackets. reference_effects.py runs it, and effects_notations.py writes it out.
A type is an atom and the shapes around it, so ("int", "box", "list") is a list of boxes of ints.
"""
from collections import namedtuple

from effects_notations import NOTATIONS
from random_curly import Chance, form
from reference import read
from reference_effects import BIG, BINDERS, plan_output

INT, FLOAT = ("int",), ("float",)
Side = namedtuple("Side", "text shown")  # a right side, and an int that depends on the variable that it is bound to
Program = namedtuple("Program", "text file output")


def mix(*numbers):
    """An int that changes if any one of these does."""
    if len(numbers) == 1:
        return numbers[0]
    half = len(numbers) // 2
    return form("+", form("*", "3", mix(*numbers[:half])), mix(*numbers[half:]))


def bound(binder, rows, body):
    return form(binder, form(*(form(name, side) for name, side in rows.items())), body)


def function(names, body):
    return form("fun", form(*names), body)


def slots(kind):
    return [0] if kind[-1] in ("box", "list") else [0, 1]


class Basics(Chance):
    """Values, and the ways that they travel. Each program keeps to a few topics and shapes, since one use of
    anything else can make the optimiser careful everywhere."""

    def __init__(self, seed, notation, topics):
        super().__init__(seed)
        self.notation, self.topics = notation, topics
        self.shapes = [self.pick(*notation.mutable) for _ in range(self.pick(1, 1, 2))]
        self.shapes += [self.pick(*notation.mutable, *notation.immutable * 3)]
        self.atoms = ["int"] * (1 if "identity" in topics else 5) + [self.pick(*notation.atoms)] * 2
        self.changes = bool({"changes", "match", "primitives"} & topics) or self.chance(0.3)
        self.assigns = notation.assigns and self.chance(0.7 if "reentry" in topics else 0.2)
        self.searches = [self.pick("eq?", "eq?", *notation.searches) for _ in range(self.pick(1, 1, 1, 4))]
        self.definitions, self.globals, self.large_parts = [], {}, 0

    def pick(self, *choices):
        return self.random.choice(choices)

    def chance(self, share):
        return self.random.random() < share

    def digit(self):
        return str(self.random.randint(0, 9))

    def type(self, depth=None):
        depth = self.pick(0, 0, 1, 1, 2) if depth is None else depth
        return (self.pick(*self.atoms), *(self.pick(*self.shapes) for _ in range(depth)))

    def changing_type(self):
        return (*self.type(self.pick(0, 0, 1)), self.shapes[0])

    def hidden_test(self):
        """True, by a way that the optimiser cannot follow."""
        return form("<", self.hidden("1"), "2")

    def hidden(self, value):
        name, count, held = "f" + self.name(), self.name(), self.name()
        body = form("if0", count, held, form(name, form("-", count, "1"), held))
        return bound("letrec", {name: function([count, held], body)}, form(name, self.pick("1", "3"), value))

    def journey(self, value):
        """The same object, after it has been a variable, a parameter, a result or a field."""
        name, shape = self.name(), self.pick(*self.shapes)
        stored = form(shape, *[name] * (1 if shape == "box" else 2))
        return self.pick(
            lambda: bound("let", {name: value}, name), lambda: form(function([name], name), value),
            lambda: self.late_call(function([name], name), [value]),
            lambda: self.hidden(value), lambda: form(self.hidden(function([name], name)), value),
            lambda: bound("let", {name: value}, form(self.hidden(function([], name)))),
            lambda: bound("let", {name: value}, form("if", self.hidden_test(), name, name)),
            lambda: bound("let", {name: value}, self.read((shape,), self.pick(stored, self.hidden(stored)), 0)))()

    def late_call(self, callee, operands):
        """The function goes round a loop before it is called, which invites a copy of the loop for it."""
        name, count, names = "f" + self.name(), self.name(), [self.name() for _ in (callee, *operands)]
        body = form("if0", count, form(*names), form(name, form("-", count, "1"), *names))
        return bound("letrec", {name: function([count, *names], body)}, form(name, "2", callee, *operands))

    def primitive(self, name, *operands):
        if "primitives" not in self.topics or self.chance(0.6):
            return form(name, *operands)
        callee, names = self.name(), [self.name() for _ in operands]
        caller = function([callee, *names], form(callee, *names))
        return self.pick(
            lambda: form(self.journey(name), *operands), lambda: form(caller, name, *operands),
            lambda: form(self.hidden(caller), name, *operands), lambda: self.late_call(name, operands),
            lambda: form(form("if", self.hidden_test(), name, function(names, form(name, *names))), *operands),
            lambda: form(*["apply"] * self.notation.applies, name, *operands))()

    def read(self, kind, data, slot):
        if kind[-1] == "vector":
            return self.primitive("vector-ref", data, str(slot))
        return self.primitive(f"{kind[-1]}-{slot}", data)

    def places(self, scope):
        """The type and text of each variable, and of what can be read from it. The latest come last."""
        found = []
        for name in list(scope)[-8:]:
            kind, path = scope[name], []
            found.append((kind, name, path))
            while kind[1:]:
                kind, path = kind[:-1], path + [(kind, self.pick(*slots(kind)))]
                found.append((kind, name, path))
        return found

    def place(self, scope, fits):
        """The type and text of a place whose type fits, or None. Recent ones are likelier, so that uses meet."""
        found = [place for place in self.places(scope) if fits(place[0])]
        if not found:
            return None
        kind, text, path = self.pick(*found, *found[-2:] * 2)
        for outer, slot in path:
            text = self.read(outer, text, slot)
        return kind, text

    def fresh(self, kind, scope, depth):
        def part():
            return self.value(kind[:-1] or INT, scope, depth - 1)

        if kind[1:]:
            if kind[-1] == "list":
                return self.pick(lambda: form("list", part(), part()), lambda: form("cons", part(), "empty"))()
            return self.primitive(kind[-1], *(part() for _ in slots(kind)))
        name = self.name()
        return self.pick(*{
            "int": [self.digit],
            "float": [lambda: f"{self.digit()}.5", lambda: form("float", part()),
                      lambda: form("float*", self.value(FLOAT, scope, depth - 1), "1.5")],
            "big": [lambda: str(BIG + int(self.digit())), lambda: form("big", part())],
            "string": [lambda: f'"s{self.digit()}"']
            + [lambda: form("string", part())] * ("string" in self.notation.spellings),
            "closure": [lambda: function([name], name), lambda: function([name], self.digit()),
                        lambda: function([name], mix(name, self.value(INT, scope | {name: INT}, depth - 1)))],
        }[kind[0]])()

    def weight(self, kind, value):
        """An int that depends on all of the value."""
        name = self.name()
        if kind[-1] == "list":
            total = "f" + self.name()
            rest = mix(self.weight(kind[:-1], form("list-0", name)), form(total, form("list-1", name)))
            return bound("letrec", {total: function([name], form("if", form("empty?", name), "0", rest))},
                         form(total, value))
        if kind[1:]:
            return bound("let", {name: value},
                         mix(*(self.weight(kind[:-1], self.read(kind, name, slot)) for slot in slots(kind))))
        return {"int": value, "float": form("if", form("float<", value, "5.0"), "1", "2"), "big": form("unbig", value),
                "string": bound("let", {name: value}, "1"), "closure": form(value, "1")}[kind[0]]

    def weights(self, scope, names):
        return mix("0", *(self.weight(scope[name], name) for name in names))

    def look(self, scope):
        """An int that is read from data, if there is any."""
        found = self.place({name: kind for name, kind in scope.items() if kind[1:]}, lambda kind: not kind[1:])
        return self.weight(*found) if found else self.value(INT, scope, 0)

    def change(self, scope, depth):
        """A statement that stores into data or assigns a variable, where the program may."""
        assignable = [name for name in scope if name[0] == "x"]
        found = self.changes and self.place(scope, lambda kind: kind[-1] in self.notation.mutable)
        if self.assigns and assignable and (not found or self.chance(0.4)):
            name = self.pick(*assignable[-4:])
            new = form("+", name, "1") if scope[name] == INT else self.value(scope[name], scope, depth)
            return form("set!", name, new)
        if not found:
            return "nothing"
        (kind, data), slot = found, self.pick(*slots(found[0]))
        if kind[-1] == "list" and self.chance(0.4):
            return self.primitive("set-list-1!", data, self.fresh(kind, scope, depth))
        new = self.pick(self.fresh, self.value)(kind[:-1], scope, depth)
        if kind[-1] == "vector":
            return self.primitive("vector-set!", data, str(slot), new)
        return self.primitive(f"set-{kind[-1]}-{slot}!", data, new)

    def test(self, scope, depth):
        return form("<", self.value(INT, scope, depth), self.value(INT, scope, depth))

    def helper(self, make, scope, use):
        """Binds the function that `make` builds from its name and its scope, here or at the top level."""
        name = "f" + self.name()
        if self.chance(0.5):
            return bound("letrec", {name: make(name, scope)}, use(name))
        self.definitions.append(form("define", name, make(name, dict(self.globals))))
        return use(name)

    def binder(self):
        return self.pick(*self.notation.binders)


class Topics(Basics):
    """Each of these gives an int."""

    def reads_around_a_call(self, scope, depth):
        kind, data, parameter = self.changing_type(), self.name(), self.name()
        kind = self.pick(kind, (*INT, kind[-1]))
        inner = scope | {data: kind}
        is_focused = self.chance(0.6)  # on the one object, so that the reads and the changes are likely to meet

        def make(_, around):
            around = around | {parameter: kind}
            steps = [self.change({parameter: kind} if is_focused else around, 0) for _ in range(self.pick(1, 2, 3))]
            return function([parameter], form("begin", *steps, self.value(INT, around, depth - 1)))

        def use(name):
            call = form(self.pick(name, name, self.hidden(name)), data)
            before, after = (self.look({data: kind} if is_focused else inner) for _ in range(2))
            early = self.name()
            return self.pick(form("+", before, call), form("-", call, after), mix(before, call, after),
                             bound("let", {early: before}, mix(call, early, after)),
                             self.weight(("int", "list"), form("list", before, call, after)))
        return bound("let", {data: self.value(kind, scope, depth)}, self.helper(make, inner, use))

    def builder(self, scope, depth, base=None):
        """A recursion that waits for a sum or a cons, whose other operand the deeper calls change."""
        kind, count, data, rounds = self.changing_type(), "n" + self.name(), self.name(), self.random.randint(2, 4)
        join = self.pick("+", "+", "-", "cons", "cons", "snoc")

        def make(name, around):
            takes_part = kind not in around.values() or self.chance(0.6)
            inner = around | {count: INT} | ({data: kind} if takes_part else {})
            found = self.place(inner, lambda held: held == (*INT, kind[-1]))
            if found and self.changes and found[0][-1] != "vector" and self.chance(0.5):
                step, item = form(f"set-{kind[-1]}-0!", found[1], count), form(f"{kind[-1]}-0", found[1])
            else:
                step, item = self.change(inner, 0), self.look(inner)
            again, late = form(name, form("-", count, "1"), data), self.name()
            operands = {"cons": [item, again], "snoc": [again, item]}.get(join) or self.random.sample([item, again], 2)
            joined = self.pick(form(join, *operands), form(join, *operands), bound(
                "let", {late: again}, form(join, *(late if operand is again else operand for operand in operands))))
            end = {"cons": "empty", "snoc": "no-snoc"}.get(join, "0")
            end = form("begin", base, end) if base else end
            return function([count, data], form("if0", count, end, form("begin", step, joined)))

        def use(name):
            built, result = form(name, str(rounds), self.value(kind, scope, depth)), self.name()
            if join != "snoc":
                return self.weight(("int", "list"), built) if join == "cons" else built
            links = [result]
            while len(links) < rounds:
                links.append(form("snoc-0", links[-1]))
            return bound("let", {result: built}, mix(*(form("snoc-1", link) for link in links)))

        if base:  # it mentions variables of this scope
            name = "f" + self.name()
            return bound("letrec", {name: make(name, scope)}, use(name))
        return self.helper(make, scope, use)

    def comparison(self, first, second):
        def one(name):
            return self.pick(lambda: name, lambda: self.journey(name))()

        def other():
            return one(self.pick(first, second))

        def holds(test):
            return form("if", test, "1", "0")

        search, table = self.pick(*self.searches), "n" + self.name()
        if search in ("eq?", "not-eq?"):
            return holds(self.primitive(search, one(first), other()))
        if search in ("memq", "assq"):
            items = [other() if search == "memq" else form("tuple", other(), second) for _ in range(self.pick(1, 2))]
            return holds(form("found", self.primitive(search, one(first), form("list", *items))))
        if search == "hasheq":
            return self.primitive("hash-ref", form("hasheq", other(), "1", other(), "2"), one(first), "0")
        return bound("let", {table: form("make-hasheq")}, form(
            "begin", self.primitive("hash-set!", table, other(), "1"), form("hash-ref", table, one(first), "0")))

    def identity(self, scope, depth):
        kind = self.pick(self.type(1), self.type(0), *[(self.atoms[-1],)] * 2)
        if kind == INT or kind == FLOAT and self.notation.boxes_floats_anew:
            kind = (*kind, self.pick(*self.shapes))
        first, second, count = self.name(), self.name(), "n" + self.name()
        pair = {first: kind, second: kind}

        def compared():
            tests = [self.comparison(first, second) for _ in range(self.pick(1, 2, 3))]
            return mix(*tests, self.pick("0", self.weight(kind, first)))

        def loop(name, around):
            around = around | {count: INT} | pair
            passed = self.pick([self.fresh(kind, around, 1), first], [second, first], [first, first])
            return function([count, first, second],
                            form("if0", count, compared(), form(name, form("-", count, "1"), *passed)))

        def source(name, around):
            """Each call makes an object from the same text."""
            return function([count], form("if0", count, self.fresh(kind, around, 0), form(name, form("-", count, "1"))))

        def sides():
            return [self.pick(self.fresh, self.value)(kind, scope, depth) for _ in pair]

        return self.pick(
            lambda: bound(self.binder(), dict(zip(pair, sides())), compared()),
            lambda: self.helper(loop, scope, lambda name: form(name, self.pick("0", "1", "3"), *sides())),
            lambda: self.helper(source, scope, lambda name: bound(
                "let", {first: form(name, "2"), second: form(name, "3")}, compared())))()

    def raising(self, scope, depth):
        kind, name = self.type(), self.name()
        tag = "_".join(["Carry", *kind])
        raiser = self.pick("raise-value", self.journey("raise-value"),
                           form("if", self.hidden_test(), "raise-value", function([name], "0")))
        raised = form(raiser, form("exception", tag, self.value(kind, scope, depth)))
        body = self.pick(raised, mix(self.look(scope), raised), form("if", self.test(scope, 0), "0", raised))
        return form("try", body, "catch", name, tag, mix(self.weight(kind, name), self.look(scope)))

    def view(self, kind, scope, names):
        """A pattern that runs code, which may change what is being matched."""
        seen = "n" + self.name()
        inner = scope | {seen: kind}
        if self.chance(0.5):
            return form("?", function([seen], form("begin", self.change(inner, 0), "#t")))
        return form("app", function([seen], form("begin", self.change(inner, 0), seen)), self.variable(kind, names))

    def variable(self, kind, names):
        name = "n" + self.name()
        names[name] = kind
        return name

    def pattern(self, kind, names, is_whole=False):
        if kind[1:] and (is_whole or self.chance(0.8)):
            parts = [self.pattern(kind[:-1], names) for _ in slots(kind)]
            shaped = form(kind[-1], *parts, *["_"] * (kind[-1] == "list"))
            return form("and", shaped, self.variable(kind, names)) if self.chance(0.15) else shaped
        return self.digit() if kind == INT and self.chance(0.1) else self.variable(kind, names)

    def clause(self, subject, scope, depth):
        names, kind, near = {}, scope[subject], {subject: scope[subject]}
        has_view = self.notation.views and self.chance(0.5)
        if has_view and self.chance(0.3):  # its neighbours are names, since Racket tries fields in any order
            parts = [self.view(kind[:-1], near, names), *(self.variable(kind[:-1], names) for _ in slots(kind)[1:])]
            pattern = form(kind[-1], *parts[::self.pick(1, -1)], *["_"] * (kind[-1] == "list"))
        else:
            pattern = self.pattern(kind, names, is_whole=True)
            if has_view:
                pattern = form("and", *[pattern, self.view(kind, near, names)][::self.pick(1, 1, -1)])
        inner = scope | names
        guard = form("begin", self.change(self.pick(near, near, inner), 0),
                     self.pick("#t", self.hidden_test(), self.test(inner, 0)))
        body = mix(self.weights(inner, names), self.value(INT, inner, depth - 1))
        return form(pattern, *[guard] * (not has_view or self.chance(0.3)), body)

    def matching(self, scope, depth):
        subject = "n" + self.name()
        kind = self.pick(self.changing_type(), self.changing_type(), (*self.changing_type(), self.pick(*self.shapes)))

        def matched(around):
            around = around | {subject: kind}
            clauses = [self.clause(subject, around, depth) for _ in range(self.pick(1, 1, 2, 3))]
            return mix(form("match", subject, *clauses, form("_", "7")), self.weight(kind, subject))

        value = self.value(kind, scope, depth)
        if self.chance(0.5):
            return bound("let", {subject: value}, matched(scope))
        return self.helper(lambda _, around: function([subject], matched(around)), scope, lambda f: form(f, value))

    def reentered(self, name, side, scope, finish):
        """Binds `name` among others. `finish` makes the body from their scope and an int that shows them all."""
        binder, inner, rows = self.pick(self.binder(), self.binder(), self.binder(), "call"), dict(scope), {}
        behaviour = BINDERS.get(binder, "with")
        names = [self.name() for _ in range(self.pick(0, 1, 2, 2, 3, self.near(6, 17) if self.large_parts else 1))]
        names.insert(self.random.randint(0, len(names)), name)
        shown = []
        if behaviour in ("rec", "definitions") and self.chance(0.4):  # a closure made before the cell is filled
            early, late = "n" + self.name(), self.pick(*names)
            rows[early] = function([], side.shown if late == name else late)
            shown.append(form(early))
        for other in names:
            rows[other] = side.text if other == name else self.value(INT, scope if behaviour == "with" else inner, 0)
            if other != name or side.shown == name:
                inner[other] = INT
            shown.append(side.shown if other == name else other)
        steps = [form("set!", other, form("+", other, "1")) for other in names
                 if self.assigns and other in inner and self.chance(0.6)]
        body = finish(inner, form("begin", *steps, mix(*shown)))
        return form(function(rows, body), *rows.values()) if binder == "call" else bound(binder, rows, body)

    def saved_reentry(self, scope, depth):
        """The continuation waits in a variable. A closure from each round is called after the last."""
        again, rounds, kept, jump = ("n" + self.name() for _ in range(4))
        name = self.name()
        mark = form("let/cc", jump, form("begin", form("set!", again, jump), self.value(INT, scope, 0)))
        side = self.pick(lambda: mark, lambda: mark, lambda: mix(self.look(scope), mark, self.look(scope)),
                         lambda: self.journey(mark), lambda: self.builder(scope, 0, base=mark))()

        def finish(inner, shown):
            keep = form("set!", kept, form("cons", function([self.name()], shown), kept))
            resume = form("begin", form("set!", rounds, form("+", rounds, "1")),
                          form("throw-to", form("*", rounds, "10"), again))
            last = mix(self.weight(("closure", "list"), kept), self.value(INT, inner, depth - 1))
            return form("begin", self.change(inner, 0), keep,
                        form("if", form("<", rounds, self.pick("1", "2")), resume, last))
        return bound("let", {again: "0", rounds: "0", kept: "empty"},
                     self.reentered(name, Side(side, name), scope, finish))

    def carried_reentry(self, scope, depth):
        """The value holds the continuation, the round and the closures, so that the program need assign nothing."""
        name, jump = "n" + self.name(), "n" + self.name()
        again, rest = form("list-0", name), form("list-1", name)
        rounds, kept = form("list-0", rest), form("list-1", rest)

        def finish(inner, shown):
            carried = form("cons", again, form("cons", form("+", rounds, "1"),
                                               form("cons", function([self.name()], shown), kept)))
            last = mix(self.weight(("closure", "list"), kept), self.value(INT, inner, depth - 1))
            return form("if", form("<", rounds, self.pick("1", "2", "3")), form("throw-to", carried, again), last)
        return self.reentered(name, Side(form("let/cc", jump, form("list", jump, "0")), rounds), scope, finish)


class Generator(Topics):
    def topic(self, scope, depth):
        forms = {"changes": [self.reads_around_a_call, self.builder], "identity": [self.identity],
                 "primitives": [self.reads_around_a_call] + [self.raising] * self.notation.raises,
                 "match": [self.matching], "reentry": [self.saved_reentry, self.carried_reentry]}
        return self.pick(*forms[self.pick(*sorted(self.topics))])(scope, depth)

    def binding(self, kind, scope, depth):
        added = {self.name(): self.type() for _ in range(self.pick(1, 1, 2))}
        rows = {name: self.value(held, scope, depth) for name, held in added.items()}
        return bound(self.binder(), rows, self.value(kind, scope | added, depth))

    def calling(self, kind, scope, depth, count=None):
        added = {self.name(): self.type() for _ in range(count or self.pick(1, 2))}

        def make(_, around):
            inner = around | added
            body = form("begin", self.change(inner, 0), self.value(kind, inner, depth))
            return function(added, mix(body, self.weights(inner, added)) if kind == INT else body)

        def call(name):
            return form(self.pick(name, self.hidden(name)), *(self.value(held, scope, 0) for held in added.values()))

        # A function with one call would be inlined, whatever its size.
        return self.helper(make, scope, lambda name: mix(call(name), call(name), call(name)) if count else call(name))

    def large_part(self, scope, depth):
        """A topic inside something that is around a size at which the compiler changes course."""
        def many_bindings():
            names = ["n" + self.name() for _ in range(self.near(32, 128, 260))]
            rows = {name: self.look(scope) if self.chance(0.2) else self.hidden(self.digit()) for name in names}
            return bound("let*", rows, form(self.hidden(function([], mix(self.topic(scope, depth), *names)))))

        def many_steps():
            steps = [self.change(scope, 0) for _ in range(self.near(30, 80))]
            return mix(self.look(scope), form("begin", *steps, self.topic(scope, depth)))

        def many_tests():
            name, text = "n" + self.name(), self.topic(scope, depth)
            for case in range(self.near(30)):
                text = form("if0", form("-", name, str(case)), self.look(scope), text)
            return bound("let", {name: self.hidden("99")}, text)

        def many_arguments():
            return mix(*(self.calling(INT, scope, 1, self.near(count)) for count in (7, 17)), self.topic(scope, depth))

        return self.pick(many_bindings, many_steps, many_tests, many_arguments)()

    def value(self, kind, scope, depth):
        self.room -= 1
        if depth <= 0 or self.room <= 0:
            found = self.chance(0.75) and self.place(scope, lambda held: held == kind)
            return found[1] if found else self.fresh(kind, scope, 0)
        depth -= 1
        if kind == INT and self.chance(0.4):
            return self.topic(scope, depth)
        return self.pick(
            lambda: self.value(kind, scope, 0), lambda: self.fresh(kind, scope, depth + 1),
            lambda: self.journey(self.value(kind, scope, depth)), lambda: self.binding(kind, scope, depth),
            lambda: self.calling(kind, scope, depth),
            lambda: form("begin", self.change(scope, depth), self.value(kind, scope, depth)),
            lambda: form("if", self.test(scope, 0), self.value(kind, scope, depth), self.value(kind, scope, 0)))()

    def scene(self, is_large):
        """Definitions, and an expression whose value is an int. It shares nothing with other scenes."""
        self.definitions, self.globals, self.large_parts, self.room = [], {}, is_large, 40
        for kind in [self.changing_type(), self.type()][:self.pick(0, 1, 2) + is_large]:
            name = self.name()
            self.definitions.append(form("define", name, self.fresh(kind, self.globals, 0)))
            self.globals[name] = kind
        scope = dict(self.globals)
        answer = (self.large_part if is_large else self.topic)(scope, self.pick(0, 1, 2, 3))
        return "\n".join([*self.definitions, mix(answer, self.weights(scope, scope))])


def effects_program(seed, notation_name, topics=None, scene_count=None):
    """`notation_name` is a key of NOTATIONS. A scene whose answer the reference cannot give is drawn again."""
    notation, chance = NOTATIONS[notation_name], Chance(f"{notation_name} {seed}").random
    topics = topics or {chance.choice(notation.topics), *(topic for topic in notation.topics if chance.random() < 0.1)}
    generator = Generator(chance.random(), notation, set(topics))
    scenes, output, is_large = [], "", seed % 6 == 1
    scene_count = scene_count or chance.choice([1, 2, 4, 6])
    while len(scenes) < scene_count:
        plan = generator.scene(is_large and not scenes)
        printed = plan_output(plan, notation)
        if printed:
            scenes.append(read(plan))
            output += printed
    return Program(notation.program(scenes), notation.file, output)
