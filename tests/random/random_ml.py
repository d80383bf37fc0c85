"""Seeded random ML programs that OCaml accepts, and whose ints stay within OCaml's.

A type is a word, ("fun", parameter, result) or ("tuple", part, ...).
"""
from random_curly import Chance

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

# The rest of a course: declared types, exceptions, loops, modules and the library.
TREE, POINT, WIDE, OPTION, ARRAY, CHAR, STRING, EXN, LAZY = (
    "tree", "point", "wide", "int option", "int array", "char", "string", "exn", "int lazy")
COURSE_TYPES = [TREE, TREE, TREE, POINT, OPTION, ARRAY, CHAR, STRING, EXN, LAZY, WIDE]
WIDE_FIELDS = [f"w{i}" for i in range(17)]
MARKS = [f"M{i}" for i in range(40)]
DECLARATIONS = f"""type point = {{ px : int; mutable py : int; mutable below : tree }}
and tree = Leaf | Twig | Num of int | Fork of tree * tree | Cell of {{ mutable held : int; next : tree }}
  | Pair of (int * bool) | {" | ".join(MARKS)}
type wide = {{ {"; ".join(field + " : int" for field in WIDE_FIELDS)} }}
exception Stop
exception Carry of int * tree
module Tree = struct
  let rec size = function Fork (a, b) -> size a + size b | Num n | Pair (n, _) -> n mod 7
    | Cell c -> c.held mod 5 + size c.next | Leaf | Twig -> 1 | _ -> 2
  let ( +> ) a b = Fork (a, b)
end
let ( <+> ) a b = a mod 1009 * 3 + b
let code = function Carry (n, _) -> n | Failure s | Invalid_argument s -> String.length s | Stop -> 1 | _ -> 2
"""
TO_INT, TO_BOOL = ("fun", INT, INT), ("fun", INT, BOOL)
COURSE_OPERATIONS = {
    INT: [("Tree.size #", TREE), ("#.px", POINT), ("#.py", POINT), ("#.w16 + #.w0", WIDE, WIDE), ("code #", EXN),
          ("#.(# land 3)", ARRAY, INT), ("Char.code #", CHAR), ("String.length #", STRING), ("Lazy.force #", LAZY),
          ("# <+> #", INT, INT), ("# / (# land 3)", INT, INT), ("compare # #", TREE, TREE), ("List.hd #", LIST),
          ("compare # #", POINT, POINT), ("List.fold_left # # #", ("fun", INT, TO_INT), INT, LIST),
          ("Option.get #", OPTION), ("# lxor (# asr 1)", INT, INT), ("List.find # #", TO_BOOL, LIST),
          ("(# * 2862933555777941757 - #) land 1023", INT, INT), ("# / (# mod 3 - 1) + # mod (-3)", INT, INT, INT),
          ("Array.fold_right # # #", ("fun", INT, TO_INT), ARRAY, INT)],
    BOOL: [("# = #", TREE, TREE), ("# < #", OPTION, OPTION), ("# <= #", STRING, STRING), ("# > #", ARRAY, ARRAY),
           ("# = #", CHAR, CHAR), ("# == Leaf", TREE), ("List.exists # #", TO_BOOL, LIST)],
    UNIT: [("#.py <- #", POINT, INT), ("#.below <- #", POINT, TREE), ("#.(# land 1) <- #", ARRAY, INT, INT),
           ("assert (# || #)", BOOL, BOOL), ("if # then raise #", BOOL, EXN),
           ("List.iter # #", ("fun", INT, UNIT), LIST), ("match # with Cell c -> c.held <- # | _ -> ()", TREE, INT)],
    LIST: [("List.map # #", TO_INT, LIST), ("List.filter # #", TO_BOOL, LIST), ("Array.to_list #", ARRAY),
           ("List.sort compare #", LIST), ("List.(rev (init 3 #))", TO_INT)],
    TREE: [("Num #", INT), ("Fork (#, #)", TREE, TREE), ("Tree.(# +> #)", TREE, TREE), ("#.below", POINT),
           ("Cell { next = #; held = # }", TREE, INT), ("Pair #", ("tuple", INT, BOOL))],
    POINT: [("{ py = #; below = #; px = # }", INT, TREE, INT), ("{ # with px = # }", POINT, INT)],
    WIDE: [("{ # with w3 = #; w16 = # }", WIDE, INT, INT)],
    OPTION: [("Some #", INT), ("List.nth_opt # 1", LIST), ("Option.map # #", TO_INT, OPTION)],
    ARRAY: [("[|#; #; #|]", INT, INT, INT), ("Array.init 4 #", TO_INT), ("Array.map # #", TO_INT, ARRAY)],
    CHAR: [("#.[0]", STRING), ("Char.chr (# land 127)", INT)],
    STRING: [('Printf.sprintf "%d%c" # #', INT, CHAR), ('(Printf.sprintf "%3d|%s" #) #', INT, STRING)],
    EXN: [("Carry (#, #)", INT, TREE), ("Failure #", STRING)],
    LAZY: [("lazy #", INT)],
}
CONSTANTS |= {
    TREE: ["Leaf", "Twig", "M0", "M39", "(Num 1)", "(Fork (Leaf, Num 2))", "(Pair (0, true))"],
    POINT: ["{ px = 1; py = 2; below = Leaf }"], OPTION: ["None", "(Some 0)"], ARRAY: ["[|1; 2; 0; 5|]", "[|0; 1|]"],
    WIDE: ["{ " + "; ".join(f"{field} = {field[1:]}" for field in WIDE_FIELDS) + " }"], CHAR: ["'a'", "'7'", "'\\n'"],
    STRING: ['"a7"', '"b"'], EXN: ["Stop", "Not_found", "Division_by_zero"], LAZY: ["(lazy 4)"]}
# A pattern's parts are written as #.
SHAPES = {
    TREE: [("Num #", INT), ("Fork (#, #)", TREE, TREE), ("Fork (#, #)", TREE, TREE), ("Cell { held = #; _ }", INT),
           ("Pair #", ("tuple", INT, BOOL)), ("Leaf",), ("Twig | M1 | Num _",), ("M0 | M39",), ("Fork _",)],
    POINT: [("{ below = #; px = # }", TREE, INT), ("{ py = #; _ }", INT)], OPTION: [("None",), ("Some #", INT)],
    ARRAY: [("[|#; #|]", INT, INT), ("[|#; _; #|]", INT, INT)], CHAR: [("'a' .. 'z'",), ("'0' .. '9' | '\\n'",)],
    EXN: [("Stop",), ("Carry (#, #)", INT, TREE), ("Failure _ | Not_found",), ("Invalid_argument #", STRING),
          ("Division_by_zero | Assert_failure _ | Match_failure _",)],
    REF: [("{ contents = # }", INT)],
}
PRINTERS = """let rec print_list = function [] -> () | x :: rest -> print_int x; print_string " "; print_list rest
let print_bool b = print_string (if b then "yes" else "no")
let count = ref 0
"""


class Generator(Chance):
    """With `prints`, a program shows the order of all its effects. Without `state`, it has none."""

    operations = OPERATIONS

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
        if kind not in self.operations:
            return self.literal(kind, scope, depth)
        text, *operands = self.random.choice([way for way in self.operations[kind] if self.state or REF not in way])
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


class CourseGenerator(Generator):
    """Any expression may raise, so a definition at the top level has a handler around it."""

    operations = {kind: OPERATIONS.get(kind, []) + COURSE_OPERATIONS.get(kind, [])
                  for kind in OPERATIONS | COURSE_OPERATIONS}

    def type(self, depth=2):
        return self.random.choice(COURSE_TYPES) if self.random.random() < 0.3 else super().type(depth)

    def pattern(self, kind, refutable=False):
        chance = self.random.random()
        if not refutable or kind not in SHAPES or chance > 0.75:
            return super().pattern(kind, refutable)
        name = self.name()
        if kind == TREE and chance < 0.1:
            return f"(Fork ({name}, Leaf) | Fork (Num _, {name}) | Cell {{ next = {name} }})", {name: TREE}
        (text, *parts), bound = self.random.choice(SHAPES[kind]), {}
        for part in parts:
            inner, names = self.pattern(part, self.random.random() < 0.6)
            text, bound = text.replace("#", inner, 1), bound | names
        return (f"(({text}) as {name})", bound | {name: kind}) if chance > 0.68 else (f"({text})", bound)

    def some_cases(self, subject, kind, scope, depth, prefix=""):
        """They may leave a value unmatched."""
        found = []
        for _ in range(self.random.randint(1, 6)):
            pattern, bound = self.pattern(subject, True)
            guard = f" when {self.expression(BOOL, scope | bound, depth - 1)}" * (self.random.random() < 0.2)
            found.append(f"{prefix}{pattern}{guard} -> {self.expression(kind, scope | bound, depth - 1)}")
        return " | ".join(found)

    def match(self, kind, scope, depth):
        subject = self.random.choice([TREE, TREE, ("tuple", TREE, TREE), ("tuple", OPTION, INT), LIST, *SHAPES])
        cases = self.some_cases(subject, kind, scope, depth)
        if subject == TREE and self.random.random() < 0.1:
            cases += "".join(f" | {mark} -> {self.expression(kind, scope, 1)}" for mark in MARKS)
        if self.random.random() < 0.9:
            cases += f" | _ -> {self.expression(kind, scope, depth - 1)}"
        if self.random.random() < 0.25:
            cases += " | " + self.some_cases(EXN, kind, scope, depth, "exception ")
        value = self.random.choice([self.operation, self.expression])(subject, scope, depth)
        return f"(match {value} with {cases})"

    def handler(self, kind, scope, depth):
        raised = f"if {self.expression(BOOL, scope, 1)} then raise {self.expression(EXN, scope, depth)}; "
        body = raised * self.random.randint(0, 1) + self.expression(kind, scope, depth)
        return f"(try {body} with {self.cases(EXN, kind, scope, depth)})"

    def loop(self, kind, scope, depth):
        name, bound = self.name(), f"{self.expression(INT, scope, 1)} land 3"
        inner = scope | {name: INT}
        body = f"ignore {self.effect(INT, inner, depth - 1)}"
        head = self.random.choice([f"for {name} = 1 to {bound} do", f"for {name} = {bound} downto 1 do",
                                   f"let r = ref 2 in while decr r; !r >= 0 do let {name} = !r in"])
        return f"(({head} {body} done); {self.expression(kind, scope, depth)})"

    def module(self, kind, scope, depth):
        """Its names hide others, and a signature may hide some of them in turn."""
        name, text, inner = self.name().upper(), "", {}
        for _ in range(self.random.randint(1, 3)):
            member, found = self.random.choice([self.name(), *list(scope)[-3:]]).split(".")[-1], self.type(1)
            member = self.name() if member == "count" else member
            text += f" let {member} = {self.expression(found, scope | inner, depth - 1)}"
            inner[member] = found
        signature = ""
        if self.random.random() < 0.3:
            inner = {member: found for member, found in inner.items() if found in (INT, TREE, BOOL, LIST)}
            signature = " : sig" + "".join(f" val {member} : {found}" for member, found in inner.items()) + " end"
        opens = self.random.random() < 0.5
        scope = scope | {f"{name}.{member}": found for member, found in inner.items()} | (inner if opens else {})
        return (f"(let module {name}{signature} = struct{text} end in {f'let open {name} in ' * opens}"
                f"{self.expression(kind, scope, depth)})")

    def expression(self, kind, scope, depth):
        if depth <= 0 or self.room <= 0 or self.random.random() < 0.75:
            return super().expression(kind, scope, depth)
        self.room -= 1
        make = self.random.choice([self.handler] * 3 + [self.match] * 2 + [self.loop, self.module])
        return make(kind, scope, depth - 1)


def course_program(seed):
    generator = CourseGenerator(seed, prints=True, state=True)
    text, scope = "", {"count": REF}
    for _ in range(generator.random.choice([2, 5, 20])):
        name, kind, generator.room = generator.name(), generator.type(), 30
        text += (f"let {name} = try {generator.expression(kind, scope, 3)} "
                 f"with _ -> {generator.literal(kind, scope, -1)}\n")
        scope = scope | {name: kind}
    for _ in range(6):
        generator.room = 80
        text += (f"let () = (try print_int {generator.expression(INT, scope, 5)} with e -> print_int (-code e));\n"
                 '  Printf.printf " %d\\n" !count\n')
    return PRINTERS + DECLARATIONS + text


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
