"""Seeded random ML programs that OCaml accepts, and whose ints stay within OCaml's.

A type is a word, ("fun", parameter, result) or ("tuple", part, ...).
"""
from random_programs import Chance

INT, FLOAT, BOOL, UNIT, LIST, REF = "int", "float", "bool", "unit", "int list", "int ref"
OPERATIONS = {
    INT: [("# + #", INT, INT), ("# - #", INT, INT), ("(# mod 1009) * (# mod 1009)", INT, INT), ("- #", INT),
          ("# / (abs # + 1)", INT, INT), ("min # #", INT, INT), ("succ #", INT), ("( + ) # #", INT, INT),
          ("fst #", ("tuple", INT, BOOL)), ("snd #", ("tuple", FLOAT, INT)), ("# |> #", INT, ("fun", INT, INT)),
          ("# @@ #", ("fun", LIST, INT), LIST), ("!#", REF)],
    FLOAT: [("# +. #", FLOAT, FLOAT), ("# -. #", FLOAT, FLOAT), ("# *. # +. #", FLOAT, FLOAT, FLOAT),
            ("# /. 3.", FLOAT), ("-. #", FLOAT), ("float_of_int #", INT), ("max # #", FLOAT, FLOAT)],
    BOOL: [("# < #", INT, INT), ("# = #", INT, INT), ("# >= #", FLOAT, FLOAT), ("# = #", FLOAT, FLOAT),
           ("# <> #", LIST, LIST), ("# && #", BOOL, BOOL), ("# || #", BOOL, BOOL), ("not #", BOOL),
           ("(&&) # #", BOOL, BOOL), ("(||) # #", BOOL, BOOL)],
    UNIT: [("# := #", REF, INT), ("incr #", REF), ("ignore #", INT), ("if # then #", BOOL, UNIT)],
    LIST: [("# :: #", INT, LIST), ("[#; #; #]", INT, INT, INT)],
    REF: [("ref #", INT)],
}
CONSTANTS = {FLOAT: ["0.1", "(-1.25)", "3.", "0.", "(-0.)", "0x1.8p1"], BOOL: ["true", "false"], UNIT: ["()"],
             LIST: ["[]", "[1; 2]", "[4; 5; 6]"], REF: ["(ref 1)"], INT: ["0", "1", "2", "5", "(-3)", "0x10"]}
PRINTERS = """let rec print_list = function [] -> () | x :: rest -> print_int x; print_string " "; print_list rest
let print_bool b = print_string (if b then "yes" else "no")
let count = ref 0
"""


class Generator(Chance):
    """With `prints`, a program shows the order of all its effects. Without `state`, it has none."""

    def __init__(self, seed, prints, state):
        super().__init__(seed)
        self.prints, self.state = prints, state

    def type(self, depth=2):
        chance = self.random.random() if depth else 1
        if chance < 0.3:
            return "fun", self.type(depth - 1), self.type(depth - 1)
        if chance < 0.42:
            count = self.random.choice([2, 2, 2, 3, 3, self.near(17)]) if self.state else 2
            return ("tuple", *(self.type(depth - 1 if count < 4 else 0) for _ in range(count)))
        return self.random.choice([INT] * 5 + [FLOAT, FLOAT, BOOL, LIST] + [UNIT, REF] * self.state)

    def pattern(self, kind, refutable=False):
        """Its text, and the names that it binds."""
        chance = self.random.random()
        if kind[0] == "tuple" and chance < 0.7:
            parts = [self.pattern(part, refutable and len(kind) < 5) for part in kind[1:]]
            return f"({', '.join(text for text, _ in parts)})", {k: v for _, bound in parts for k, v in bound.items()}
        if refutable and kind == LIST and chance < 0.6:
            (head, first), (tail, second) = self.pattern(INT, True), self.pattern(LIST, True)
            return f"({head} :: {tail})", first | second
        if refutable and kind in (INT, BOOL, LIST) and chance < 0.8:
            return self.random.choice(CONSTANTS[kind] + ["(0 | 1 | 2)"] * (kind == INT)), {}
        name = self.name()
        return ("_", {}) if chance > 0.9 else (name, {name: kind})

    def literal(self, kind, scope, depth):
        if kind[0] == "tuple":
            return f"({', '.join(self.expression(part, scope, depth) for part in kind[1:])})"
        if kind[0] != "fun":
            return self.random.choice(CONSTANTS[kind])
        if depth > 0 and self.random.random() < 0.2:
            return f"(function {self.cases(kind[1], kind[2], scope, depth)})"
        pattern, bound = self.pattern(kind[1])
        return f"(fun {pattern} -> {self.expression(kind[2], scope | bound, depth)})"

    def use(self, kind, scope, depth):
        ways = []
        for name, found in scope.items():
            parameters = []
            while found != kind and found[0] == "fun":
                parameters, found = parameters + [found[1]], found[2]
            if found == kind and (depth >= 0 or not parameters):
                ways += [(name, parameters)] * (1 + len(parameters))
        if not ways:
            return self.literal(kind, scope, -1)
        name, parameters = self.random.choice(ways[-10:])
        arguments = "".join(" " + self.expression(parameter, scope, depth - 1) for parameter in parameters)
        return f"({name}{arguments})" if arguments else name

    def operation(self, kind, scope, depth):
        if kind not in OPERATIONS:
            return self.literal(kind, scope, depth)
        text, *operands = self.random.choice([way for way in OPERATIONS[kind] if self.state or REF not in way])
        for operand in operands:
            text = text.replace("#", self.expression(operand, scope, depth), 1)
        return f"({text})"

    def cases(self, subject, kind, scope, depth):
        found = []
        for refutable in [True] * self.random.randint(0, 3) + [False]:
            pattern, bound = self.pattern(subject, refutable)
            guarded = refutable and self.random.random() < 0.3
            guard = f" when {self.expression(BOOL, scope | bound, depth - 1)}" if guarded else ""
            found.append(f"{pattern}{guard} -> {self.expression(kind, scope | bound, depth - 1)}")
        return " | ".join(found)

    def match(self, kind, scope, depth):
        subject = self.random.choice([INT, LIST, LIST, ("tuple", LIST, INT), ("tuple", INT, self.type())])
        value = self.random.choice([self.literal, self.expression])(subject, scope, depth)
        return f"(match {value} with {self.cases(subject, kind, scope, depth)})"

    def bindings(self, scope, depth):
        texts, inner = [], scope
        for _ in range(self.random.choice([1, 1, 1, 2])):
            kind = self.type(3)
            pattern, bound = self.pattern(kind)
            value = self.random.choice([self.literal, self.expression])(kind, scope, depth)
            texts, inner = texts + [f"{pattern} = {value}"], inner | bound
        return "let " + " and ".join(texts), inner

    def let(self, kind, scope, depth):
        text, inner = self.bindings(scope, depth)
        return f"({text} in {self.expression(kind, inner, depth + 1)})"

    def branch(self, kind, scope, depth):
        return "(if {} then {} else {})".format(*(self.expression(part, scope, depth) for part in (BOOL, kind, kind)))

    def effect(self, kind, scope, depth):
        if not self.state:
            return self.use(kind, scope, depth)
        steps = [self.expression(UNIT, scope, depth), f"count := (!count * 3 + {self.names}) mod 1009"]
        step = self.random.choice(steps + [f'print_string "{self.name()} "'] * 3 * self.prints)
        return f"({step}; {self.expression(kind, scope, depth)})"

    def countdown(self, kind, scope, depth):
        """The definition of a recursive function, and a call of it."""
        name, counter, result = self.name(), self.name(), self.name()
        count = self.random.choice([0, 1, 2, 3, self.near(6, 8, 16)]) if self.state else 1
        extras = {self.name(): self.type(1) for _ in range(count)}
        inner = scope | extras | {counter: INT}

        def call(first, visible):
            return " ".join([name, first, *(self.expression(extra, visible, 0) for extra in extras.values())])

        step = call(f"({counter} - 1)", inner)
        if self.random.random() < 0.6:
            step = f"let {result} = {step} in {self.expression(kind, inner | {result: kind}, depth)}"
        return (f"let rec {name} {counter} {' '.join(extras)} = if {counter} = 0 "
                f"then {self.expression(kind, inner, 1)} else {step}"), call(str(self.random.randint(0, 3)), scope)

    def recursion(self, kind, scope, depth):
        return "({} in {})".format(*self.countdown(kind, scope, depth)) if self.state else self.let(kind, scope, depth)

    def long_chain(self, kind, scope, depth):
        text, inner, last = "", dict(scope), self.expression(INT, scope, 1)
        for case in range(self.random.choice([35, 60, 140])):
            name = self.name()
            text += f"let {name} = {last} + 1 in if {name} = {case * 2} then {self.use(kind, scope, -1)} else "
            inner[name], last = INT, name
        return f"({text}{self.expression(kind, inner, depth)})"

    def expression(self, kind, scope, depth):
        self.room -= 1
        if depth <= 0 or self.room <= 0:
            depth = depth if self.room > 0 else -1
            return self.use(kind, scope, depth) if self.random.random() < 0.75 else self.literal(kind, scope, -1)
        if self.state and self.random.random() < 0.005:
            return self.long_chain(kind, scope, depth - 1)
        make = self.random.choice([self.use] * 4 + [self.operation] * 4 + [self.effect] * 3 + [
            self.match, self.match, self.let, self.let, self.branch, self.recursion])
        return make(kind, scope, depth - self.random.choice([1, 1, 2]))

    def definitions(self, count, room, scope):
        text = ""
        for _ in range(count):
            self.room = room
            definition, scope = self.bindings(scope, 3)
            text += definition + "\n"
        return text, scope


def printing_program(seed):
    generator = Generator(seed, prints=True, state=True)
    text, scope = generator.definitions(generator.random.choice([1, 4, 30]), 25, {"count": REF})
    for kind, printer in (INT, "print_int"), (FLOAT, "print_float"), (BOOL, "print_bool"), (LIST, "print_list"):
        generator.room = 120
        text += f"let () = {printer} {generator.let(kind, scope, 4)}; print_int !count; print_newline ()\n"
    return PRINTERS + text


def answering_program(seed, state=True):
    """Definitions, and an expression whose value is an int."""
    generator = Generator(seed, prints=False, state=state)
    text, scope = generator.definitions(3, 15, {"count": REF} if state else {})
    generator.room = 100 if state else 25
    definition, call = generator.countdown(INT, scope, 3)
    if state:
        return f"let count = ref 0\n{text}{definition};;\n", f"let result = {call} in result * 1009 + !count"
    return f"{text}{definition};;\n", f"{call} + {generator.expression(INT, scope, 2)}"
