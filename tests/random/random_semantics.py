"""Seeded random programs for each semantics, with records, promises, jumps, sharing and the library."""
import re

from random_curly import BOOL, BOX, INT, LIST, PRIMITIVES, Generator, form

RECORD, PAIR, PROMISE = "record", "pair", "promise"
SEMANTICS = [(passing, dynamic) for dynamic in (False, False, True)
             for passing in ("value", "reference", "name", "need")]


def flags_for(passing, dynamic, curry=False):
    return [f"--pass={passing}", *["--scope=dynamic"] * dynamic, *["--curry"] * curry]


class Jumps:
    """What the curly notation and EOPL share."""

    def escape(self, kind, scope, depth):
        name = "k" + self.name()
        leave = self.resume(name, self.expression(kind, scope, depth))
        return form("let/cc", name, form("if", self.expression(BOOL, scope, 1), form("begin", leave, "unreached"),
                                         self.expression(kind, scope | self.as_function(name, kind), depth)))

    def reentry(self, kind, scope, depth):
        """The body runs three times, each with a variable of its own."""
        again, rounds, result = "k" + self.name(), "n" + self.name(), self.name()
        start = form("let/cc", "k", form("begin", form("set!", again, "k"), self.expression(INT, scope, 1)))
        inner = scope | {result: INT}
        last = form("if", form("<", rounds, "3"), self.resume(again, rounds), self.expression(kind, inner, 1))
        body = form("begin", result, self.expression(kind, inner, depth), form("set!", rounds, form("+", rounds, "1")),
                    last)
        return form("with", form(form(again, "0"), form(rounds, "0")), form("with", form(form(result, start)), body))

    def rebinding(self, kind, scope, depth):
        """A function is called where one of its free names means something else."""
        name, callee = self.name(), "f" + self.name()
        inner = scope | {name: INT}
        function = form("fun", form(), form("begin", form("set!", name, form("+", name, "1")) if self.assigns else "0",
                                            self.expression(kind, inner, depth)))
        return form("with*", form(form(name, self.expression(INT, scope, 1)), form(callee, function),
                                  form(name, self.expression(INT, inner, 1))), form(callee))

    def sharing(self, kind, scope, depth):
        """Parameters are assigned, and perhaps two are one variable."""
        outer = [self.name() for _ in range(2)]
        inner = [self.name() for _ in range(self.random.choice([1, 2, 3, self.near(6, 17)]))]
        around = scope | dict.fromkeys(outer, INT)
        steps = [form("set!", self.random.choice(inner + outer),
                      self.expression(INT, around | dict.fromkeys(inner, INT), 1)) for _ in range(2)]
        callee = form("fun", form(*inner), form("begin", *steps, form("+", inner[0], inner[-1])))
        arguments = [self.random.choice(outer + [self.expression(INT, around, 1)]) for _ in inner]
        call = form(self.random.choice([callee, self.opaque(callee)]), *arguments)
        return form("with", form(*(form(name, self.expression(INT, scope, 0)) for name in outer)),
                    form("begin", form("set!", outer[0], form("-", call, outer[1])),
                         self.expression(kind, around, depth)))

    def expression(self, kind, scope, depth):
        if depth > 0 and self.room > 0 and self.random.random() < 0.3:
            self.room -= 3
            return getattr(self, self.random.choice(self.later_forms))(kind, scope, depth - 1)
        return super().expression(kind, scope, depth)


class SemanticsGenerator(Jumps, Generator):
    primitives = PRIMITIVES | {
        ((INT,), INT): ["inc", "neg", "sub1"], ((INT,), BOOL): ["even?", "odd?"], ((LIST,), INT): ["first", "length"],
        ((LIST,), LIST): ["rest", "reverse"], ((INT, LIST), PAIR): ["pair"], ((PAIR,), INT): ["fst"],
        ((PAIR,), LIST): ["snd"], ((PROMISE,), INT): ["force"], ((PAIR, PAIR), BOOL): ["equal?"],
        ((RECORD, RECORD), BOOL): ["equal?"], ((((INT,), INT), LIST), LIST): ["map"],
        ((((INT,), BOOL), LIST), LIST): ["filter"], ((((INT, INT), INT), INT, LIST), INT): ["foldl", "foldr"],
    }
    plain_types = [INT] * 6 + [BOOL, LIST, LIST, BOX, RECORD, PAIR, PROMISE]

    def __init__(self, seed, curry):
        super().__init__(seed, curry)
        if curry:  # ours take any number of lists, which --curry would notice
            self.primitives = {signature: names for signature, names in self.primitives.items()
                               if not {"map", "foldl"} & set(names)}
        self.later_forms = self.random.sample(
            ["escape", "reentry", "rebinding", "guarded", "guarded", "field", "field", "hiding"]
            + ["sharing"] * 2 * self.assigns, self.random.randint(2, 6))

    def resume(self, name, value):
        return form(name, value)

    def as_function(self, name, kind):
        return {name: ((kind,), INT)}

    def constant(self, kind, scope):
        return {RECORD: self.random.choice(["{record {a 1} {b empty}}", "{struct {b {list 2}} {a 3}}"]),
                PAIR: "{pair 4 {list 5}}", PROMISE: "{delay 6}"}.get(kind) or super().constant(kind, scope)

    def primitive(self, kind, scope, depth):
        if kind == PROMISE:
            return form("delay", self.expression(INT, scope, depth))
        if kind != RECORD:
            return super().primitive(kind, scope, depth)
        fields = [form("a", self.expression(INT, scope, depth)), form("b", self.expression(LIST, scope, depth))]
        fields += [form(f"ab{i}", self.use(INT, scope, -1))
                   for i in range(self.random.choice([0, 0, self.near(14, 32)]))]
        self.random.shuffle(fields)
        return form(self.random.choice(["record", "struct"]), *fields)

    def field(self, kind, scope, depth):
        name, record = self.name(), self.expression(RECORD, scope, depth)
        change = form(self.random.choice(["set", "set!"]), name, "a", self.expression(INT, scope, 1))
        result = {INT: form("get", name, "a"), LIST: form("get", name, "b")}.get(kind)
        return form("with", form(form(name, record)),
                    form("begin", change, result or self.expression(kind, scope | {name: RECORD}, depth)))

    def guarded(self, kind, scope, depth):
        name, tag = self.name(), self.random.choice(["near", "far"])
        style = self.random.randrange(3)
        throws = ["{throw}", form("throw", tag, self.expression(INT, scope, 1)), "{first empty}"]
        throw = throws[style] if self.random.random() < 0.85 else self.random.choice(throws + ["{throw far 1}"])
        body = form("if", self.expression(BOOL, scope, 1), form("+", "1", throw), self.expression(kind, scope, depth))
        handler = self.expression(kind, scope | {name: INT} if style == 1 else scope, depth)
        return form("try", body, [f"catch {handler}", form("catch", form("tag", tag, "as", name), handler),
                                  form("lambda", form(), handler)][style])

    def hiding(self, kind, scope, depth):
        name = self.random.choice([*scope, "absent"])
        return form("with", form(form(name, ":", "num", self.expression(INT, scope, 1))),
                    form("unlet", name, self.expression(kind, scope, depth)))

    def top_level(self, scope):
        text = super().top_level(scope)
        return form("try", text, "{lambda {} -1}") + "\n" if self.random.random() < 0.5 else text


def semantics_program(seed, curry=False):
    generator = SemanticsGenerator(seed, curry)
    definitions, scope = generator.definitions(generator.random.choice([0, 0, 0, 3, 20]))
    text = definitions + "".join(generator.top_level(scope) for _ in range(3))
    share = generator.random.choice([0, 0.1, 0.5])
    return re.sub(r"\{fun ", lambda _: "{refun " if generator.random.random() < share else "{fun ", text)
