"""Random typed programs that build, store, pass and drop data in loops, for the passes that save memory.

One generator writes ML, Racket and curly programs, from a table of templates for each.
"""
import random

INT, FLOAT = ("int",), ("float",)

ML = {
    "suffix": "ml", "start": "exception Oops of int list\ntype ('a, 'b) r = { a : 'a; mutable b : 'b }\n",
    "define": "let {0} = {1}\n", "function": "let rec {0} {1} = {2}\n",
    "print": "let () = Printf.printf \"%d\\n\" {0}\n",
    "let": "(let {0} = {1} in {2})", "if": "(if {0} then {1} else {2})", "then": "({0}; {1})", "call": "({0} {1})",
    "lambda": "(fun {0} -> {1})", "loop": "(let rec {0} {1} {2} = {3} in {0} {4} {5})",
    "+": "({0} + {1})", "-": "({0} - {1})", "*": "({0} * {1})", "mod": "({0} mod {1})", "<": "({0} < {1})",
    "+.": "({0} +. {1})", "*.": "({0} *. {1})", "float": "(float_of_int {0})",
    "math": ["(sin {0})", "(sqrt (abs_float {0}))", "(-. {0})", "(atan2 {0} 2.)", "(float (compare {0} 1.25))",
             "(float (truncate (9. *. cos {0})))"],
    "and": "({0} && {1})", "or": "({0} || {1})", "length": "(List.length {0})",
    "from list": "(let x = {0} in Array.of_list (x :: x :: x :: {1}))",
    "nil": "[]", "cons": "({0} :: {1})", "uncons": "(match {0} with [] -> {3} | {1} :: {2} -> {4})",
    "tuple": "({0}, {1})", "untuple": "(let ({1}, {2}) = {0} in {3})",
    "none": "None", "some": "(Some {0})", "unsome": "(match {0} with None -> {2} | Some {1} -> {3})",
    "record": "{{ a = {0}; b = {1} }}", "a": "{0}.a", "b": "{0}.b", "set b": "({0}.b <- {1})",
    "box": "(ref {0})", "unbox": "(!{0})", "set box": "({0} := {1})",
    "vector": "(Array.make 3 {0})", "item": "{0}.({1})", "set item": "({0}.({1}) <- {2})",
    "variable": "(let {0} = ref {1} in {2})", "value": "(!{0})", "assign": "({0} := {1})",
    "same": "({0} == {1})", "raise": "(raise (Oops {0}))", "try": "(try {0} with Oops {1} -> {2})",
}

SCHEME = {
    "define": "(define {0} {1})\n", "function": "(define ({0} {1}) {2})\n", "print": "{0}\n",
    "let": "(let ([{0} {1}]) {2})", "if": "(if {0} {1} {2})", "then": "(begin {0} {1})", "call": "({0} {1})",
    "lambda": "(lambda ({0}) {1})", "loop": "(letrec ([{0} (lambda ({1} {2}) {3})]) ({0} {4} {5}))",
    "+": "(+ {0} {1})", "-": "(- {0} {1})", "*": "(* {0} {1})", "mod": "(remainder {0} {1})", "<": "(< {0} {1})",
    "+.": "(+ {0} {1})", "*.": "(* {0} {1})", "float": "(+ 0.5 {0})", "and": "(and {0} {1})", "or": "(or {0} {1})",
    "nil": "null", "cons": "(cons {0} {1})", "none": "#f", "box": "(box {0})", "unbox": "(unbox {0})",
    "uncons": "(let ([l {0}]) (if (null? l) {3} (let ([{1} (car l)] [{2} (cdr l)]) {4})))",
    "set box": "(set-box! {0} {1})", "variable": "(let ([{0} {1}]) {2})", "value": "{0}", "assign": "(set! {0} {1})",
    "same": "(eq? {0} {1})", "escape": "(let/cc {0} {1})", "length": "(length {0})",
    "math": ["(abs {0})", "(expt {0} 2)"],
}

RACKET = SCHEME | {
    "suffix": "rkt", "start": "#lang racket\n(struct r (a [b #:mutable]))\n(struct some (it))\n",
    "tuple": "(cons {0} {1})", "untuple": "(match {0} [(cons {1} {2}) {3}])",
    "some": "(some {0})", "unsome": "(match {0} [(some {1}) {3}] [_ {2}])",
    "record": "(r {0} {1})", "a": "(r-a {0})", "b": "(r-b {0})", "set b": "(set-r-b! {0} {1})",
    "vector": "(make-vector 3 {0})", "item": "(vector-ref {0} {1})", "set item": "(vector-set! {0} {1} {2})",
    "from list": "(let ([x {0}]) (list->vector (list* x x x {1})))",
    "math": ["(sin {0})", "(sqrt (abs {0}))", "(exp (cos {0}))", "(expt {0} 2)"],
    "raise": "(raise {0})", "try": "(with-handlers ([list? (lambda ({1}) {2})]) {0})",
}

CURLY = SCHEME | {
    "suffix": "rcfae", "start": "", "none": "null",
    "tuple": "(pair {0} {1})", "untuple": "(let ([t {0}]) (let ([{1} (fst t)] [{2} (snd t)]) {3}))",
    "some": "(list {0})", "unsome": "(let ([o {0}]) (if (null? o) {2} (let ([{1} (car o)]) {3})))",
    "record": "(pair {0} (box {1}))", "a": "(fst {0})", "b": "(unbox (snd {0}))", "set b": "(set-box! (snd {0}) {1})",
    "vector": "(box {0})", "item": "(unbox {0})", "set item": "(set-box! {0} {2})",
    "raise": "(throw oops {0})", "try": "(try {0} (catch (tag oops as {1}) {2}))",
}

NOTATIONS = [ML, RACKET, CURLY]
COST_LIMIT = 3000  # steps of one function, about


def stores_functions(kind, is_mutable=False):
    """Functions leave such data alone, or they could call each other for ever."""
    return (kind[0] == "fun" and is_mutable) or any(
        stores_functions(part, is_mutable or kind[0] in ("box", "vector", "record")) for part in kind[1:])


class Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.notation = NOTATIONS[seed % len(NOTATIONS)]
        self.names = 0
        self.functions = []
        self.cost, self.repeats = 0, 1
        self.resumes = "escape" in self.notation and seed % 10 == 9
        self.kinds = [INT, FLOAT, ("list", INT)] + [("list", FLOAT), ("vector", FLOAT)] * (seed % 4 == 0)
        for _ in range(self.random.randint(2, 6)):
            self.kinds.append(self.new_kind())

    def new_kind(self):
        shape = self.random.choice(["list", "tuple", "tuple", "option", "record", "box", "vector", "fun", "fun"])
        parts = [self.kind() for _ in range(2 if shape in ("tuple", "record", "fun") else 1)]
        return INT if shape == "fun" and any(map(stores_functions, parts)) else (shape, *parts)

    def kind(self):
        return self.random.choice(self.kinds)

    def name(self):
        self.names += 1
        return f"x{self.names}"

    def form(self, form, *parts):
        self.cost += self.repeats
        return self.notation[form].format(*parts)

    def repeated(self, times, write):
        self.repeats *= times
        text = write()
        self.repeats //= times
        return text

    def test(self, scope, depth):
        if depth > 0 and self.random.random() < 0.3:
            return self.form(self.random.choice(["and", "or"]), self.test(scope, depth - 1),
                             self.test(scope, depth - 1))
        kind = self.kind()
        if kind[0] in ("tuple", "record", "box") and self.random.random() < 0.3:
            return self.form("same", self.value(kind, scope, depth - 1), self.value(kind, scope, 0))
        if self.random.random() < 0.2:
            return self.form("<", self.value(FLOAT, scope, depth - 1), self.value(FLOAT, scope, 0))
        return self.form("<", self.form("mod", self.value(INT, scope, depth - 1), 5), self.random.randint(1, 4))

    def build(self, kind, scope, depth):
        def part(index):
            return self.value(kind[index], scope, depth - 1)

        match kind[0]:
            case "int" if depth > 0 and self.random.random() < 0.1:
                return self.form("length", self.value(("list", self.kind()), scope, depth - 1))
            case "int" if depth > 0:
                operator = self.random.choice("++-*")
                right = self.random.choice([3, 31, 10**18]) if operator == "*" else self.value(INT, scope, depth - 1)
                return self.form(operator, self.value(INT, scope, depth - 1), right)
            case "int":
                return str(self.random.randint(0, 9))
            case "float" if depth > 0 and self.random.random() < 0.3:
                return self.random.choice(self.notation["math"]).format(self.value(FLOAT, scope, depth - 1))
            case "float" if depth > 0:
                return self.form(self.random.choice(["+.", "*."]), self.value(FLOAT, scope, depth - 1),
                                 self.form("float", self.form("mod", self.value(INT, scope, depth - 1), 3)))
            case "float":
                return self.random.choice(["0.5", "1.25", "3.0"])
            case "list" if depth < 0:
                return self.form("nil")
            case "list":
                return self.form("cons", part(1), self.value(kind, scope, depth - 1))
            case "vector" if "from list" in self.notation and self.random.random() < 0.4:
                return self.form("from list", part(1), self.value(("list", kind[1]), scope, depth - 1))
            case "option":
                return self.form("some", part(1)) if self.random.random() < 0.8 else self.form("none")
            case "fun":
                parameter = self.name()
                inner = [entry for entry in scope if not stores_functions(entry[1]) and entry[1][0] != "exit"]
                return self.form("lambda", parameter, self.repeated(
                    3, lambda: self.value(kind[2], inner + [(parameter, kind[1])], depth - 1)))
        return self.form(kind[0], *map(part, range(1, len(kind))))

    def take_apart(self, text, whole, then):
        """`then` writes what follows, given the new variables."""
        first, second = self.name(), self.name()
        match whole[0]:
            case "list":
                return self.form("uncons", text, first, second, then([]), then([(first, whole[1]), (second, whole)]))
            case "option":
                return self.form("unsome", text, first, then([]), then([(first, whole[1])]))
            case "tuple":
                return self.form("untuple", text, first, second, then([(first, whole[1]), (second, whole[2])]))
            case "record":
                rest = self.form("let", second, self.form("b", first), self.form("let", first, self.form("a", first),
                                 then([(first, whole[1]), (second, whole[2])])))
                return self.form("let", first, text, rest)
            case "box":
                text = self.form("unbox", text)
            case "vector":
                text = self.form("item", text, self.random.randrange(3))
            case "fun":
                text = self.form("call", text, self.value(whole[1], [], 0))
        return self.form("let", first, text, then([(first, whole[-1] if whole[1:] else whole)]))

    def store(self, scope, depth):
        places = [entry for entry in scope if entry[1][0] in ("box", "record", "vector", "variable")]
        if not places:
            return None
        name, kind = self.random.choice(places[-4:] + places[:1])
        value = self.value(kind[-1], scope, depth)
        if kind[0] == "vector":
            return self.form("set item", name, self.random.randrange(3), value)
        return self.form({"box": "set box", "record": "set b", "variable": "assign"}[kind[0]], name, value)

    def loop(self, kind, scope, depth):
        again, count, total = self.name(), self.name(), self.name()
        rounds = self.random.randint(2, 4)
        inner = scope + [(count, INT), (total, kind)]
        step = self.repeated(rounds, lambda: self.value(kind, inner, depth))
        body = self.form("if", self.form("<", count, 1), total,
                         self.form("call", again, f"{self.form('-', count, 1)} {step}"))
        return self.form("loop", again, count, total, body, rounds, self.value(kind, scope, 0))

    def call(self, kind, scope, depth):
        fitting = [function for function in self.functions
                   if function[2] == kind and self.cost + function[3] * self.repeats < COST_LIMIT]
        if not fitting:
            return None
        name, parameters, _, cost = self.random.choice(fitting)
        self.cost += cost * self.repeats
        arguments = [str(self.random.randint(0, 3))] + [self.value(part, scope, depth) for part in parameters]
        return self.form("call", name, " ".join(arguments))

    def jump(self, kind, scope, depth):
        exits = [entry for entry in scope if entry[1][0] == "exit"]
        name, choice = self.name(), self.random.randrange(4)
        if choice == 0 and "escape" in self.notation:
            return self.form("escape", name, self.value(kind, scope + [(name, ("exit", kind))], depth))
        if choice == 1:
            return self.form("try", self.value(kind, scope + [("", ("exit", ("list", INT)))], depth), name,
                             self.value(kind, scope + [(name, ("list", INT))], depth))
        if not exits:
            return None
        name, (_, carried) = self.random.choice(exits)
        value = self.value(carried, scope, depth)
        leaving = self.form("call", name, value) if name else self.form("raise", value)
        return self.form("if", self.test(scope, 0), leaving, self.value(kind, scope, depth))

    def compound(self, kind, scope, depth):
        name, other = self.name(), self.kind()
        match self.random.choice(["if", "let", "take", "take", "store", "store", "loop", "call", "call", "apply",
                                  "variable", "jump", "jump", "build"]):
            case "if":
                return self.form("if", self.test(scope, depth), self.value(kind, scope, depth),
                                 self.value(kind, scope, depth))
            case "let":
                return self.form("let", name, self.value(other, scope, depth),
                                 self.value(kind, scope + [(name, other)], depth))
            case "variable" if not stores_functions(other, True):
                return self.form("variable", name, self.value(other, scope, 0),
                                 self.value(kind, scope + [(name, ("variable", other))], depth + 1))
            case "take":
                return self.take_apart(self.value(other, scope, depth), other,
                                       lambda more: self.value(kind, scope + more, depth if more else 0))
            case "store":
                store = self.store(scope, depth)
                return store and self.form("then", store, self.value(kind, scope, depth))
            case "apply":
                fitting = [other for other in self.kinds if other[0] == "fun" and other[2] == kind]
                other = fitting and self.random.choice(fitting)
                return other and self.form("call", self.value(other, scope, depth), self.value(other[1], scope, depth))
            case "loop":
                return self.loop(kind, scope, depth)
            case "call":
                return self.call(kind, scope, depth)
            case "jump":
                return self.jump(kind, scope, depth)
        return None

    def value(self, kind, scope, depth):
        if depth > 0 and self.cost < COST_LIMIT and self.random.random() < 0.8:
            return self.compound(kind, scope, depth - 1) or self.build(kind, scope, depth)
        known = [name for name, own in scope if own == kind]
        known += [self.form("value", name) for name, own in scope if own == ("variable", kind)]
        if known and self.random.random() < 0.8:
            return self.random.choice(known[-3:] + known[:1])
        return self.build(kind, scope, min(depth, 1))

    def digest(self, text, kind):
        """An integer that depends on most of the value."""
        if kind == INT:
            return self.form("mod", text, 1000003)
        if kind == FLOAT:
            return self.form("if", self.form("<", text, "2.0"), 1, 2)

        def total(parts):
            result = "1"
            for name, part in parts:
                if part == kind:
                    result = self.take_apart(name, kind, lambda more: self.form("+", result, len(more)))
                else:
                    result = self.form("+", self.form("*", result, 7), self.digest(name, part))
            return result

        return self.take_apart(text, kind, total)

    def recursion(self, name, parameters, result, scope):
        """The body of a function that calls itself with less fuel, in one of the ways that a pass looks for."""
        def again(*last):
            arguments = [self.value(kind, scope, 1) for _, kind in parameters[:len(parameters) - len(last)]]
            return self.form("call", name, " ".join([self.form("-", "fuel", 1), *arguments, *last]))

        inner, head = self.name(), self.name()
        if parameters and parameters[-1][1] == ("fun", result, result):
            continuation = parameters[-1][0]
            scope = [entry for entry in scope if entry[0] != continuation or self.random.random() < 0.1]
            resumed = self.form("call", continuation, self.value(result, scope + [(inner, result)], 1))
            if self.random.random() < 0.5:  # the continuation makes another
                resumed = self.repeated(2, lambda: again(self.form("lambda", head, resumed)))
            return (self.form("call", continuation, self.value(result, scope, 1)),
                    again(self.form("lambda", inner, resumed)))
        base = self.value(result, scope, 2)
        if result[0] == "list" and self.random.random() < 0.7:
            step = self.form("let", head, self.value(result[1], scope, 2), self.form("cons", head, again()))
            return base, self.form("if", self.test(scope, 1), step, again())
        if result == INT and self.random.random() < 0.2:
            return base, self.repeated(2, lambda: self.form("-", again(), again()))
        if result == INT and self.random.random() < 0.5:
            return base, self.form("let", head, self.value(INT, scope, 2), self.form("+", head, again()))
        if self.random.random() < 0.4:
            return base, again()
        return base, self.take_apart(again(), result, lambda more: self.value(result, scope + more, 2))

    def function(self, scope):
        name, result = self.name(), self.random.choice([kind for kind in self.kinds if not stores_functions(kind)])
        kinds = [self.kind() for _ in range(self.random.choice([0, 1, 1, 2, 2, 7]))]
        kinds = [kind for kind in kinds if not stores_functions(kind)]
        if self.random.random() < 0.25:
            kinds.append(("fun", result, result))
        parameters = [(self.name(), kind) for kind in kinds]
        scope = [entry for entry in scope if not stores_functions(entry[1])] + [("fuel", INT)] + parameters
        self.cost = 0
        if self.random.random() < 0.6:
            base, step = self.repeated(3, lambda: self.recursion(name, parameters, result, scope))
            body = self.form("if", self.form("<", "fuel", 1), base, step)
        else:
            body = self.value(result, scope, 3)
        self.functions.append((name, kinds, result, self.cost))
        return self.form("function", name, " ".join(["fuel"] + [parameter for parameter, _ in parameters]), body)

    def rounds(self, scope, how_many):
        again, count, total, kind = self.name(), self.name(), self.name(), self.random.choice(self.functions)[2]
        self.cost = 0
        inner = scope + [(count, INT)]
        result = self.digest(self.call(kind, inner, 2) or self.value(kind, inner, 3), kind)
        for name, own in scope:
            result = self.form("+", result, self.digest(name, own))
        store = self.store(inner, 2)
        step = self.form("mod", self.form("+", self.form("*", total, 31), result), 1000003)
        if store and self.random.random() < 0.5:
            step = self.form("then", self.form("if", self.test(inner, 0), store, self.store(inner, 0)), step)
        body = self.form("if", self.form("<", count, 1), total,
                         self.form("call", again, f"{self.form('-', count, 1)} {step}"))
        return self.form("print", self.form("loop", again, count, total, body, how_many, 0))

    def program(self, rounds):
        text, scope = self.notation["start"], []
        if self.resumes:  # a continuation that outlives its expression
            text += self.form("define", "kept", self.form("box", self.form("escape", "k", "k")))
        for _ in range(self.random.randint(0, 2)):
            name, kind = self.name(), (self.random.choice(["box", "vector"]), self.kind())
            text += self.form("define", name, self.build(kind, scope, 1))
            scope.append((name, kind))
        text += "".join(self.function(scope) for _ in range(self.random.randint(3, 7)))
        return text + "".join(self.rounds(scope, rounds) for _ in range(4))


def memory_program(seed, rounds=6):
    """The text, and a name for its file."""
    writer = Writer(seed)
    return writer.program(rounds), "prog." + writer.notation["suffix"]
