"""Each function of the ML library beside OCaml's, with arguments made up from its type.

The functions that are passed print their arguments, so the order of effects is compared too.
"""
import itertools
import random
import re

import pytest
from harness import ROOT, execute, rcfcc, save, succeeded

LIBRARY = "".join(path.read_text() for path in sorted(ROOT.glob("library/ml/*.ml")))
MODULES = ["Stdlib", *re.findall(r"^module (\w+) = struct", LIBRARY, re.M)]
CALLS = 60

# What these give differs from run to run or is stated to differ, or their types say too little. The last test and
# tests/programs/ml have them.
ELSEWHERE = re.compile(r"Random\.|Printf\.|Sys\.(time|argv)|Hashtbl\.hash|Bytes\.create|Array\.create_float|"
                       r".*unsafe_[gsc]|Stdlib\.(exit|read_|input_line|prerr_|.*format|\( (\^\^|==|!=) \))")
SORTS = re.compile(r".*sort")  # no order of comparisons is promised
UNORDERED = re.compile(r"Hashtbl\.(iter|fold|filter_map_inplace|to_seq)")

VALUES = {
    "int": ["0", "1", "2", "3", "5", "(-1)", "(-2)", "65", "256"],
    "float": ["0.", "(-0.)", "1.", "0.5", "(-2.5)", "3.5", "1e10", "infinity", "neg_infinity",
              '(float_of_string "nan")'],
    "char": ["'a'", "'b'", "'Z'", "' '", "'\\n'", "'\\''", "'\"'", "'\\\\'", "'\\000'", "'\\201'", "'\\233'",
             "'\\247'"],
    "string": ['""', '"a"', '"abab"', '"Za b "', '" \\t a\\n"', '"\\"q\\\\\'\\200"', '"é"', '"true"', '"12"', '"-0x1F"',
               '"+1_0"', '"_1"', '"0b12"', '"1e3"', '"1._5"', '"-"', '"0x"', '"nan"', '" 1"', '"4611686018427387904"',
               '"-4611686018427387904"', '"0x7fffffffffffffff"', '"0x8000000000000000"', '"0u9"'],
    "bool": ["true", "false"], "unit": ["()"], "out_channel": ["stdout"],
    "exn": ["Not_found", "Exit", '(Failure "a\\"b")', "Stack_overflow", "(Mine (-1, 2.5, 'c', [1], None))",
            '(Assert_failure ("f.ml", 2, 3))'],
}
LISTS = [[], [0], [1, 2], [2, 1, 2], [3, 0, 5, 1, 4, 1, 2]]
PRELUDE = """exception Mine of int * float * char * int list * int option
let p = print_string
let show_int n = Printf.printf "%d " n
let show_float x = if x <> x then p "nan " else Printf.printf "%.17g " x
let show_char c = Printf.printf "%C " c
let show_string s = Printf.printf "%S " s
let show_bool b = Printf.printf "%b " b
let show_unit () = p "() "
let show_exn e = p (Printexc.to_string e)
let show_list show l = p "["; List.iter show l; p "] "
let table_of l = let t = Hashtbl.create 1 in List.iter (fun (k, v) -> Hashtbl.add t k v) l; t
let entries t = List.map (fun k -> k, Hashtbl.find_all t k) [-2; -1; 0; 1; 2; 3; 4; 5; 65; 256]
let filled create add l = let c = create () in List.iter (fun x -> add x c) l; c
let buffer_of s = let b = Buffer.create 1 in Buffer.add_string b s; b
let attempt name f = p name; p ": "; (try f () with e -> p "raised "; show_exn e); p "\\n"
"""


def parse_type(text, module):
    """A tuple of a name and its arguments. Every type variable is int."""
    tokens = re.findall(r"->|[\w.']+:?|[(),*?]", text)[::-1]

    def accept(mark):
        return tokens[-1:] == [mark] and tokens.pop()

    def named(name, arguments):
        name = re.sub(r"^Stdlib\.|^(?=t$)", lambda found: "" if found[0] else module + ".", name)
        name = re.sub(r"^(Char|String|Int|Float|Bool|Bytes)\.t$", lambda found: found[1].lower(), name)
        return ("int",) if name[0] == "'" else (name, *arguments)

    def applied():
        arguments = []
        if accept("("):
            while not arguments or accept(","):
                arguments.append(function())
            tokens.pop()
        while tokens and tokens[-1] not in ("->", ")", ",", "*"):
            arguments = [named(tokens.pop(), arguments)]
        return arguments[0]

    def function():
        if accept("?"):
            return tokens.pop(), applied(), accept("->"), function()
        label = tokens.pop() if tokens[-1].endswith(":") else ""
        parts = [applied()]
        while accept("*"):
            parts.append(applied())
        first = parts[0] if len(parts) == 1 else ("*", *parts)
        return ("->", first, function(), label) if accept("->") else first

    whole = function()
    return whole[3] if whole[0].endswith(":") else whole


def uncurried(kind):
    parameters = []
    while kind[0] == "->":
        parameters, kind = parameters + [(kind[3] and "~" + kind[3], kind[1])], kind[2]
    return parameters, kind


def show(kind):
    """A function that prints a value of the type."""
    name, *parts = kind
    if name in VALUES:
        return "ignore" if name == "out_channel" else f"show_{name}"
    inner = [show(part) for part in parts if isinstance(part, tuple)]
    if name == "*":
        names = [f"x{i}" for i in range(len(parts))]
        return f"(fun ({', '.join(names)}) -> {'; '.join(map(' '.join, zip(inner, names)))})"
    listed = {"list": "x", "array": "Array.to_list x", "Seq.t": "List.of_seq x", "ref": "[!x]",
              "option": "Option.to_list x", "Lazy.t": "[Lazy.force x]", "Seq.node": "List.of_seq (fun () -> x)",
              "Queue.t": "Queue.fold (fun l y -> y :: l) [] x", "Stack.t": "Stack.fold (fun l y -> y :: l) [] x"}
    return "(fun x -> " + (f"show_list {inner[0]} ({listed[name]})" if name in listed else {
        "bytes": "show_string (Bytes.to_string x)", "Buffer.t": "show_string (Buffer.contents x)", "in_channel": "()",
        "Hashtbl.t": "show_int (Hashtbl.length x); List.iter (fun (_, l) -> show_list show_int l) (entries x)",
        "result": 'match x with Ok y -> {} y | Error y -> p "Error "; {} y',
        "Either.t": 'match x with Either.Left y -> {} y | Either.Right y -> p "Right "; {} y',
    }[name].format(*inner)) + ")"


class Arguments:
    def __init__(self, function):
        self.random, self.function = random.Random(function), function

    def items(self, kind):
        numbers = self.random.choice(LISTS)
        return "[" + "; ".join(str(n) if kind == ("int",) else self.value(kind) for n in numbers) + "]"

    def callback(self, kind):
        parameters, result = uncurried(kind)
        names = [f"y{i}" for i in range(len(parameters))]
        if SORTS.match(self.function):
            return self.random.choice(["compare", "(fun a b -> b - a)"] + ["(fun a b -> a / 2 - b / 2)"] * (
                "stable" in self.function or self.function == "List.sort"))
        ints = " + ".join([name for name, (_, part) in zip(names, parameters) if part == ("int",)] + ["0"])
        shown = "".join(f"{show(part)} {name}; " for name, (_, part) in zip(names, parameters))
        if UNORDERED.match(self.function):
            shown = ""
        if self.function == "Seq.unfold":
            return f"(fun y0 -> {shown}if y0 < 0 || y0 > 4 then None else Some (y0 * y0, y0 + 1))"
        answer = ints if result == ("int",) and UNORDERED.match(self.function) else (
            f"if ({ints}) land 1 = 0 then {self.value(result)} else {self.value(result)}")
        return f"(fun {' '.join(names)} -> {shown}{answer})"

    def value(self, kind):
        name, *parts = kind
        if name in VALUES:
            return self.random.choice(VALUES[name][:7 if self.random.random() < 0.5 else None])
        if name == "->":
            return self.callback(kind)
        if name == "*":
            return f"({', '.join(map(self.value, parts))})"
        if name in ("bytes", "Buffer.t"):
            return f"({'Bytes.of_string' if name == 'bytes' else 'buffer_of'} {self.value(('string',))})"
        if name == "Hashtbl.t":
            return f"(table_of {self.items(('*', *parts))})"
        makers = {"list": "", "array": "Array.of_list", "Seq.t": "List.to_seq",
                  "Queue.t": "filled Queue.create Queue.add", "Stack.t": "filled Stack.create Stack.push"}
        if name in makers:
            return f"({makers[name]} {self.items(parts[0])})"
        forms = {"option": ["None", "Some {0}", "Some {0}"], "result": ["Ok {0}", "Error {1}"], "ref": ["ref {0}"],
                 "Either.t": ["Either.Left {0}", "Either.Right {1}"],
                 "Lazy.t": ['lazy (p "forced "; {0})', "Lazy.from_val {0}", "lazy (raise Exit)"]}
        return "(" + self.random.choice(forms[name]).format(*map(self.value, parts)) + ")"


def calls_of(function, kind):
    parameters, result = uncurried(kind)
    arguments = Arguments(function)
    for values in sorted({tuple(arguments.value(part) for _, part in parameters) for _ in range(CALLS)}):
        if re.search(r"int_of_float|truncate|Float.to_int|Int.of_float", function) and re.search("inf|nan", values[0]):
            continue  # the manual leaves these open, and so are they with a shift that is out of range
        if re.search(r"shift|[la]s[lr]", function) and values[1] not in VALUES["int"][:5]:
            continue
        names = [f"a{i}" for i in range(len(values))]
        call = " ".join([function, *(label + name for (label, _), name in zip(parameters, names))])
        if UNORDERED.match(function) and result[0] == "Seq.t":
            call = f"List.to_seq (List.sort compare (List.of_seq ({call})))"
        after = [f"{show(part)} {name}" for name, (_, part) in zip(names, parameters) if part[0] not in ("->", "*")]
        title = re.sub(r'["\\]', "", " ".join([function, *values]))[:100]
        yield (f'let () = attempt "{title}" (fun () -> ' + "".join(map("let {} = {} in ".format, names, values))
               + "; ".join([f'let r = {call} in p "= "', f"{show(result)} r", *after]) + ")\n")


def ocaml_values(module):
    listing = succeeded(execute("ocamlc", "-i", "-w", "-a", save(f"include {module}", "listing.ml")))
    found = re.findall(r"^(?:val|external) (\w+|\( \S+ \))\s+:(.*(?:\n .*)*)", listing, re.M)
    return {f"{module}.{name}": re.split(r'=\s+"', text)[0] for name, text in found}


def is_present(name):
    """Whatever is not must say so."""
    done = rcfcc("--lang=ml", "--check", "-e", f"ignore {name}")
    assert done.returncode == 0 or f"not supported: {name} is in OCaml" in done.stderr
    return done.returncode == 0


def assert_same_output(text):
    source = save(text, "prog.ml")
    theirs = succeeded(execute("ocaml", "-w", "-a", "-alert", "-all", source, timeout=500)).splitlines()
    for level in "-O0", "-O2":
        ours = succeeded(rcfcc("--run", level, source)).splitlines()
        assert [pair for pair in zip(ours, theirs, strict=True) if pair[0] != pair[1]][:5] == []


@pytest.mark.parametrize("module", MODULES)
def test_module(module):
    values = ocaml_values(module)
    present = [name for name in values if is_present(name)]
    assert present and (module not in ("List", "Option", "Char") or present == list(values))
    calls = [call for name in present if not ELSEWHERE.match(name)
             for call in calls_of(name, parse_type(values[name], module))]
    for start in range(0, len(calls), 500):
        assert_same_output(PRELUDE + "".join(calls[start:start + 500]))


def test_formats():
    arguments = {"diuxXo": ["0", "42", "(-42)", "max_int", "min_int"], "sS": ['""', '"a\\"\\n\\200"'], "c": ["'x'"],
                 "feEgGF": ["0.", "(-0.)", "1.5", "(-1234.5678)", "1e20", "1e-7", "infinity", "nan"], "bB": ["true"]}
    lines = []
    for letters, values in arguments.items():
        flags = ["", "-"] + ["0", "+", " ", "+0"] * (letters[0] in "df") + ["#", "#0"] * (letters[0] == "d")
        for letter, flag, width, precision in itertools.product(letters, flags, ["", "1", "12", "*"], ["", ".0", ".3"]):
            if ((letters[0] not in "df" and precision) or ("#" in flag and letter not in "xXo") or (flag and not width)
                    or (letter == "c" and width == "*") or (letter in "uxXo" and flag[:1] in ("+", " "))):
                continue
            directive = f"%{flag}{width}{precision}{letter}"
            lines += [f'let () = Printf.printf "%s [{directive}]\\n" "{directive}" {"(-9) " * (width == "*")}{value}\n'
                      for value in values]
    assert_same_output("".join(lines))
