"""Seeded random programs in the curly notation.

They follow types, so that most run for a while, but now and then a part has the wrong one. A
function type is (parameter types, result type).
"""
import random

INT, NUMBER, FLOAT, BOOL, LIST, BOX = "int", "number", "float", "bool", "list", "box"
EDGES = [2**31, 2**62 - 1, 2**62, -2**62, -2**62 - 1, 2**61, 2**63, 2**64 + 1, 3037000500]
PRIMITIVES = {
    ((INT,), INT): ["add1", "sub1", "abs", "-"],
    ((INT, INT), INT): ["+", "-", "*", "+", "-", "min", "max", "quotient", "remainder", "modulo"],
    ((INT, INT, INT), INT): ["+", "-"],
    ((LIST,), INT): ["first"],
    ((BOX,), INT): ["unbox"],
    ((BOX, INT), INT): ["set-box!"],
    ((NUMBER, NUMBER), NUMBER): ["+", "-", "*", "/", "max"],
    ((FLOAT, FLOAT), FLOAT): ["+", "-", "*", "/"],
    ((FLOAT, INT), FLOAT): ["+", "-", "*"],
    ((INT,), BOOL): ["zero?"],
    ((INT, INT), BOOL): ["=", "<", ">", "<=", ">=", "equal?"],
    ((FLOAT, FLOAT), BOOL): ["=", "<", ">", "<=", ">="],
    ((NUMBER, FLOAT, INT), BOOL): ["<"],
    ((BOOL,), BOOL): ["not"],
    ((LIST,), BOOL): ["empty?"],
    ((LIST, LIST), BOOL): ["equal?"],
    ((((INT,), INT), ((INT,), INT)), BOOL): ["equal?"],
    ((INT, LIST), LIST): ["cons"],
    ((INT, INT), LIST): ["list"],
    ((LIST,), LIST): ["rest"],
    ((INT,), BOX): ["box"],
}


def form(*parts):
    return "{" + " ".join(parts) + "}"


def is_function(kind):
    return isinstance(kind, tuple)


class Chance:
    """What the generators of all notations share."""

    def __init__(self, seed):
        self.random, self.names, self.room = random.Random(seed), 0, 0

    def name(self):
        self.names += 1
        return f"x{self.names}"

    def near(self, *thresholds):
        return self.random.choice(thresholds) + self.random.randint(-1, 1)


class Generator(Chance):
    primitives = PRIMITIVES
    plain_types = [INT] * 6 + [NUMBER, FLOAT, FLOAT, BOOL, LIST, BOX]
    binders = ["with", "with*", "rec"]
    knots = ["rec", "rec", "self", "fix"]
    tests = [("if0", INT), ("if0", NUMBER), ("if", BOOL)]

    def __init__(self, seed, curry):
        super().__init__(seed)
        self.curry = curry
        self.mistakes = self.random.choice([0, 0, 0.003, 0.02])
        self.large_parts = self.random.choice([0, 1, 2])
        self.assigns = self.random.random() < 0.5

    def type(self, depth=2):
        if depth and self.random.random() < 0.4:
            count = self.random.choice([1] * 12 + [0, 2, 2, 3, self.near(6), self.near(17)])
            return tuple(self.type(depth - 1) for _ in range(count)), self.type(depth - 1)
        return self.random.choice(self.plain_types)

    def constant(self, kind, scope):
        if kind == INT:
            edge = self.random.random() < 0.1
            return str(self.random.choice(EDGES) if edge else self.random.randint(-2, 6))
        if is_function(kind):
            return self.function(kind, scope, -1)
        return self.random.choice({
            NUMBER: ["0", "3", "1/3", "-7/2", "2.5", "0.0"], FLOAT: ["0.5", "-1.25", "3.0", "0.1"],
            BOOL: ["#t", "#f"], LIST: ["empty", "{list 1 2 3}", "{list 4 5 6 7}"], BOX: ["{box 1}"],
        }[kind])

    def function(self, kind, scope, depth):
        if kind in self.primitives and self.random.random() < 0.1:
            return self.random.choice(self.primitives[kind])
        names = [self.name() for _ in kind[0]]
        inner = scope | dict(zip(names, kind[0]))
        curried = is_function(kind[1]) and self.random.random() < 0.8
        body = (self.function if curried else self.expression)(kind[1], inner, depth)
        return form("fun", form(*names), body)

    def call(self, callee, parameters, scope, depth):
        depth = depth if len(parameters) < 4 else -1
        arguments = [self.expression(kind, scope, depth) for kind in parameters]
        if self.curry and len(arguments) > 1 and self.random.random() < 0.5:
            return form(form(callee, arguments[0]), *arguments[1:])
        return form(callee, *arguments)

    def use(self, kind, scope, depth):
        """A variable, applied as often as it takes to give the type."""
        ways = []
        for name, found in scope.items():
            calls = []
            while found != kind and is_function(found):
                calls, found = calls + [found[0]], found[1]
            if found == kind and (depth >= 0 or not calls):
                ways += [(name, calls)] * (1 + 2 * len(calls))
        if not ways:
            return self.constant(kind, scope)
        text, calls = self.random.choice(ways[-12:])
        for parameters in calls:
            text = self.call(text, parameters, scope, depth - 1)
        return text

    def primitive(self, kind, scope, depth):
        fitting = [(signature[0], name) for signature, names in self.primitives.items()
                   for name in names if signature[1] == kind]
        if not fitting:
            return self.function(kind, scope, depth)
        parameters, name = self.random.choice(fitting)
        return form(name, *(self.expression(part, scope, depth) for part in parameters))

    def branch(self, kind, scope, depth):
        keyword, tested = self.random.choice(self.tests)
        parts = (tested, kind, kind)
        if kind == BOOL and self.random.random() < 0.5:
            keyword, parts = self.random.choice(["and", "or"]), (BOOL, BOOL)
        return form(keyword, *(self.expression(part, scope, depth) for part in parts))

    def binder(self, kind, scope, depth):
        keyword = self.random.choice(self.binders)
        added = {self.name(): self.type(3) for _ in range(self.random.randint(1, 3))}
        inner, bindings = dict(scope), []
        for name, bound in added.items():
            early = keyword == "rec" and self.random.random() < 0.15
            seen = scope | added if early else scope if keyword == "with" else inner
            make = self.function if is_function(bound) and self.random.random() < 0.7 else self.expression
            bindings.append(form(name, make(bound, seen, depth)))
            inner = inner | {name: bound}
        return form(keyword, form(*bindings), self.expression(kind, inner, depth + 1))

    def application(self, kind, scope, depth):
        parameters = self.random.choice([(self.type(),), (self.type(), self.type(1))])
        return self.call(self.expression((parameters, kind), scope, depth), parameters, scope, depth)

    def assignment(self, kind, scope, depth):
        plain = [name for name in scope if name[0] == "x"]
        if not plain or not self.assigns:
            return self.use(kind, scope, depth)
        name = self.random.choice(plain)
        return form("begin", form("set!", name, self.expression(scope[name], scope, depth)),
                    self.expression(kind, scope, depth))

    def recursion(self, kind, scope, depth):
        """Functions that count down, tied in one of three ways, with extra parameters."""
        style = self.random.choice(self.knots)
        names = ["f" + self.name() for _ in range(self.random.randint(1, 2) if style == "rec" else 1)]
        extras = tuple(self.type(1) for _ in range(self.random.choice([0, 1, 1, 2, 3, 7])))
        curried = style == "fix" or self.random.random() < 0.5

        def applied(callee, arguments):
            while curried and arguments[1:]:
                callee, arguments = form(callee, arguments[0]), arguments[1:]
            return form(callee, *arguments)

        def definition():
            counter, others = "n" + self.name(), [self.name() for _ in extras]
            inner = scope | dict(zip([counter, *others], (INT, *extras)))

            def again():
                callee = self.random.choice(names)
                passed = [name if self.random.random() < 0.4 else self.expression(extra, inner, 1)
                          for name, extra in zip(others, extras)]
                return applied(form(callee, callee) if style == "self" else callee,
                               [form("-", counter, "1"), *passed])

            results = [self.name() for _ in range(self.random.randint(0, 2))]
            step = again() if not results else form(
                "with", form(*(form(result, again()) for result in results)),
                self.expression(kind, inner | dict.fromkeys(results, kind), depth))
            body = form("if0", counter, self.expression(kind, inner, min(depth, 1)), step)
            for group in [[name] for name in reversed([counter, *others])] if curried else [[counter, *others]]:
                body = form("fun", form(*group), body)
            return body

        first = names[0]
        start = [str(self.random.randint(0, 5)), *(self.expression(extra, scope, 1) for extra in extras)]
        if style == "rec":
            return form("rec", form(*(form(name, definition()) for name in names)), applied(first, start))
        body = form("fun", form(first), definition())
        if style == "self":
            return form("with", form(form(first, body)), applied(form(first, first), start))
        half = "{fun {s} {g {fun {v} {{s s} v}}}}"
        return applied(form(form("fun {g}", form(half, half)), body), start)

    # The next few are large in one way each, around the sizes at which the compiler changes course.

    def opaque(self, text):
        """The same value, by a way that the optimiser cannot follow."""
        return form("unbox", form("unbox", form("box", form("box", text))))

    def groups(self, items):
        size, found = self.random.choice([1, 1, 3, 20]), []
        while items:
            count = self.random.randint(1, size)
            found, items = found + [items[:count]], items[count:]
        return found

    def many_arguments(self, kind, scope, depth):
        added = {self.name(): self.random.choice([LIST, self.type(1), self.type(1)])
                 for _ in range(self.near(2, 5, 8, 16, 18))}
        levels = self.groups(list(added))
        callee = self.expression(kind, scope | added, min(depth, 2))
        lists = [name for name in added if added[name] == LIST]
        if lists:
            callee = form("if", form("empty?", lists[-1]), self.use(kind, scope, -1), callee)
        for names in reversed(levels):
            callee = form("fun", form(*names), callee)
        name, identity = "f" + self.name(), "f" + self.name()
        passed_along = self.curry and self.random.random() < 0.6

        def call():
            text = name
            if passed_along:
                arguments = [self.use(part, scope, -1) for part in added.values()]
                return form(*[identity] * self.near(1, 16, 16), name, *arguments)
            for names in self.random.choice([[added], self.groups(list(added))]) if self.curry else levels:
                text = form(text, *(self.expression(added[name], scope, 0) for name in names))
            return text

        callee = self.random.choice([callee, self.opaque(callee)])
        return form("with", form(form(name, callee), form(identity, "{fun {v} v}")), form("begin", call(), call()))

    def many_captures(self, kind, scope, depth):
        count, closures = self.random.choice([(self.near(6, 32, 128), 1)] * 4 + [(100, self.near(40))])
        seed, names = "n" + self.name(), ["n" + self.name() for _ in range(count)]
        total = form("fun", form(), form("+", *names))
        body = form("with*", form(*(form(name, form("+", seed, str(i))) for i, name in enumerate(names))),
                    form("first", self.opaque(form("list", *[total] * closures))))
        result = self.name()
        made = form(form(self.opaque(form("fun", form(seed), body)), self.expression(INT, scope, 1)))
        return form("with", form(form(result, made)), self.expression(kind, scope | {result: INT}, depth))

    def many_bindings(self, kind, scope, depth):
        inner, bindings = dict(scope), []
        for _ in range(self.random.choice([70, 130, 260])):
            name, bound = "n" + self.name(), self.random.choice([INT, INT, LIST])
            earlier = self.use(INT, inner, -1)
            value = form("-", earlier, "1") if bound == INT else form("cons", earlier, self.use(LIST, inner, -1))
            bindings.append(form(name, self.opaque(value) if self.random.random() < 0.3 else value))
            inner[name] = bound
        return form("with*", form(*bindings), self.expression(kind, inner, depth))

    def many_tests(self, kind, scope, depth):
        count, name = self.near(30, 50), "n" + self.name()
        text = self.expression(kind, scope, depth)
        for case in range(count):
            text = form("if0", form("-", name, str(case)), self.use(kind, scope, -1), text)
        return form("with", form(form(name, self.opaque(str(self.random.randint(-9, count))))), text)

    def many_functions(self, kind, scope, depth):
        signature, name = ((self.type(1),), kind), "f" + self.name()
        functions = [self.function(signature, scope, 0) for _ in range(self.near(11))]
        use = form("fun", form("g"), self.call("g", signature[0], scope, 0))
        return form("with", form(form(name, self.opaque(use))), form("begin", *(form(name, f) for f in functions)))

    def large_callee(self, kind, scope, depth):
        """A function that is given a function, and is just small enough to copy, or just too large."""
        body, name, result = "n", "f" + self.name(), self.name()
        for _ in range(self.near(12, 80) + self.random.choice([0, 0, 170])):
            body = form("g", form("+", body, "1"))
        calls = [form(name, self.random.choice(["sub1", "{fun {v} {- 3 v}}"]), self.expression(INT, scope, 1))
                 for _ in range(2)]
        return form("with*", form(form(name, form("fun {g n}", body)), form(result, form("-", *calls))),
                    self.expression(kind, scope | {result: INT}, depth))

    def large_part(self, kind, scope, depth):
        return self.random.choice([self.many_arguments] * 4 + [
            self.many_captures, self.many_captures, self.many_bindings, self.many_tests, self.many_functions,
            self.large_callee])(kind, scope, depth)

    def expression(self, kind, scope, depth):
        if self.random.random() < self.mistakes:
            return self.random.choice(["unbound", "{5 5}", "{{fun {a b} a} 1}", self.constant(self.type(), scope)])
        self.room -= 1
        depth = depth if self.room > 0 else -1
        if depth <= 0:
            return self.use(kind, scope, depth) if self.random.random() < 0.75 else self.constant(kind, scope)
        if self.large_parts and self.random.random() < 0.08:
            self.large_parts -= 1
            return self.large_part(kind, scope, depth - 1)
        make = self.random.choice([self.use] * 5 + [self.primitive] * 4 + [self.branch] * 2 + [self.recursion] * 2
                                  + [self.binder, self.binder, self.application, self.assignment])
        return make(kind, scope, depth - self.random.choice([1, 1, 2]))

    def definitions(self, count):
        """Their text, and the scope that they make."""
        text, scope = "", {}
        for _ in range(count):
            name, kind, self.room = self.name(), self.type(2), 12
            make = self.function if is_function(kind) and self.random.random() < 0.7 else self.expression
            text += form("define", name, make(kind, scope, 2)) + "\n"
            scope = scope | {name: kind}
        return text, scope

    def top_level(self, scope):
        self.room = 150
        return self.binder(self.type(0), scope, 3) + "\n"


def random_program(seed, curry=False):
    generator = Generator(seed, curry)
    if seed % 3 == 2:
        # One large part and little else: in a long program, some other part makes the optimiser careful.
        generator.room, generator.large_parts, generator.mistakes = 6, 0, 0
        return generator.large_part(generator.type(0), {}, 2) + "\n"
    definitions, scope = generator.definitions(generator.random.choice([0, 0, 0, 3, 40]))
    return definitions + "".join(generator.top_level(scope) for _ in range(3))


class PureGenerator(Generator):
    """No state, and no local recursion, so that substitution explains a run. Names often clash."""
    primitives = {signature: names for signature, names in PRIMITIVES.items()
                  if BOX not in (*signature[0], signature[1]) and not any(map(is_function, signature[0]))}
    plain_types = [INT] * 4 + [NUMBER, BOOL, LIST]
    binders = ["with", "with*"]
    knots = ["self"]

    def __init__(self, seed, curry):
        super().__init__(seed, curry)
        self.mistakes, self.assigns, self.large_parts = 0, False, 0

    def name(self):
        self.names += 1
        return f"x{self.names % 19}"


def pure_program(seed, curry=False):
    """Definitions, and an expression."""
    generator = PureGenerator(seed, curry)
    definitions, scope = generator.definitions(3)
    generator.room = 25
    return definitions, generator.application(INT, scope, 3)
