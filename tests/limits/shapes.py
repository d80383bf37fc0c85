"""Programs that are large in one way, in each notation. Each takes a size and answers with it.

The input comes through a box or a recursion where that is needed to stop the optimiser from
working the answer out.
"""
from collections.abc import Callable


def each(pattern: str, count: int, separator: str = " ") -> str:
    return separator.join(pattern.replace("#", str(i + 1)).replace("@", str(i)) for i in range(count))


ML_ZERO = "let z = !(ref 0) in "
EOPL_ZERO = "letrec down(n) = if n then (down sub1(n)) else n in let z = (down 1) in "

SHAPES: dict[str, dict[str, Callable[[int], str]]] = {
    "rcfae": {
        "chained functions": lambda n: (
            "{define {f0 x} x}" + each("{define {f# x} {+ 1 {f@ x}}}", n, "\n") + f"{{f{n} {{unbox {{box 0}}}}}}"),
        "nested if0": lambda n: (
            f"{{with {{x {{unbox {{box {n}}}}}}} " + each("{if0 {- x #} #", n) + " 0" + "}" * (n + 1)),
        "nested fun": lambda n: (
            "{" * n + "{unbox {box " + each("{fun {x#}", n) + f" {{* x1 x{n}}}" + "}" * (n + 2) + each(" #}", n)),
        "nested fun, all used": lambda n: (
            "{" * n + each("{fun {x#}", n) + " {+ " + each("x#", n) + "}" * (n + 1) + " 1}" * n),
        "operands": lambda n: "{with {x {unbox {box 1}}} {+ " + each("{* x x}", n) + "}}",
        "definitions": lambda n: (
            "{define x0 {unbox {box 0}}}" + each("{define x# {+ x@ 1}}", n, "\n") + "{max " + each("x#", n) + "}"),
        "parameters": lambda n: "{{fun {" + each("x#", n) + "} {max " + each("x#", n) + "}} " + each("#", n) + "}",
    },
    "eopl": {
        "chained functions": lambda n: (
            EOPL_ZERO + "letrec f0(a) = a " + each("f#(a) = add1((f@ a))", n, "\n") + f" in (f{n} z)"),
        "nested if": lambda n: EOPL_ZERO + each("if z then # else", n) + f" {n}",
        "nested proc": lambda n: "(" * n + each("proc(x#)", n) + f" x{n}" + each(" #)", n),
        "operands": lambda n: EOPL_ZERO + f"-({n}, car(list(" + each("*(z, #)", n, ",") + ")))",
        "definitions": lambda n: EOPL_ZERO + "let x0 = z in " + each("let x# = add1(x@) in", n, "\n") + f" x{n}",
    },
    "ml": {
        "chained functions": lambda n: "let f0 x = x " + each("let f# x = 1 + f@ x", n, "\n") + f";; f{n} !(ref 0)",
        "nested if": lambda n: ML_ZERO + each("if z = # then 0 else", n) + f" {n}",
        "cases": lambda n: ML_ZERO + f"match z + {n} with " + each("| # -> #", n, "\n"),
        "nested fun": lambda n: "(" + each("fun x# ->", n) + f" x{n}) " + each("#", n),
        "operands": lambda n: ML_ZERO + "z" + " + 1" * n,
        "definitions": lambda n: "let x0 = !(ref 0) " + each("let x# = x@ + 1", n, "\n") + f";; x{n}",
        "constructors": lambda n: (
            "type t = " + each("| C# of int", n)
            + f"\n;; match !(ref (C{n} 0)) with " + each("| C# x -> x + #", n, "\n")),
        "nested pattern": lambda n: (
            "type t = Z | S of t let rec make n = if n = 0 then Z else S (make (n - 1))\n"
            + f";; match make {n} with " + "S (" * n + "Z" + ")" * n + f" -> {n} | _ -> 0"),
        "modules": lambda n: (
            "module M0 = struct let x = !(ref 0) end "
            + each("module M# = struct open M@ let x = try x + 1 with Exit -> 0 end", n, "\n") + f";; M{n}.x"),
    },
}
