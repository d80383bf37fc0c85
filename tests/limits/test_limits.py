"""Each limit, at and past its value, in each notation."""
import re
import resource

import pytest
from harness import SANITIZED, assert_fails, execute, rcfcc, run_in_mode, save, succeeded
from shapes import SHAPES

NESTING, SOURCE_SIZE = 50_000, 64 << 20
each_notation = pytest.mark.parametrize("extension", SHAPES)
each_ulimit = pytest.mark.parametrize("limits", [None, {resource.RLIMIT_AS: 2 << 30}], ids=["free", "2GiB"])
each_shape = pytest.mark.parametrize("extension, shape", [(extension, shape) for extension in SHAPES
                                                          for shape in SHAPES[extension]])

NESTED = {"rcfae": ("{- 0 ", "}"), "eopl": ("minus(", ")"), "ml": ("(", ")")}
COUNT = {"rcfae": "{rec {f {fun {n} {if0 n 0 {+ 1 {f {- n 1}}}}}} {f %d}}",
         "eopl": "letrec f(n) = if zero?(n) then 0 else add1((f sub1(n))) in (f %d)",
         "ml": "let rec f n = if n = 0 then 0 else 1 + f (n - 1) in f (%d)"}
HOARD = {"rcfae": "{rec {f {fun {n l} {if0 n {first l} {f {- n 1} {cons n l}}}}} {f %d empty}}",
         "eopl": "letrec f(n, l) = if n then (f sub1(n) cons(n, l)) else car(l) in (f %d emptylist)",
         "ml": "let rec f n l = match n, l with 0, h :: _ -> h | _ -> f (n - 1) (n :: l) in f (%d) []"}


def nested(extension, depth):
    opening, closing = NESTED[extension]
    return save(opening * depth + "0" + closing * depth, f"prog.{extension}")


@each_notation
@each_ulimit
def test_nesting(extension, limits):
    assert succeeded(rcfcc("--run", nested(extension, NESTING), limits=limits)) == "0\n"
    for depth in (NESTING + 1, 1_000_000):
        assert_fails(rcfcc("--run", nested(extension, depth), limits=limits), 1, "nested too deeply")


@each_notation
def test_deepest_nesting_under_sanitizers(extension):
    assert "fn0_program" in succeeded(execute(SANITIZED, "--show=c", nested(extension, NESTING)))


@each_notation
@each_ulimit
def test_source_size(extension, limits):
    source = save("7".ljust(SOURCE_SIZE), f"prog.{extension}")
    assert succeeded(rcfcc("--run", source, limits=limits)) == "7\n"
    with open(source, "a") as file:
        file.write(" ")
    assert_fails(rcfcc("--run", source, limits=limits), 1, "too large")
    save("", source)


def test_endless_input():
    with open("/dev/zero") as zeros:
        assert_fails(rcfcc("--run", "-", stdin=zeros), 1, "too large")


@each_notation
@each_ulimit
@pytest.mark.parametrize("mode", ["run", "build"])
def test_stack(extension, limits, mode):
    name = f"prog.{extension}"
    assert succeeded(run_in_mode(mode, save(COUNT[extension] % 10**7, name), limits=limits)) == "10000000\n"
    assert_fails(run_in_mode(mode, name, ["--max-stack=1M"], limits=limits), 1, "recursion too deep", "--max-stack")
    assert_fails(run_in_mode(mode, save(COUNT[extension] % -1, name), limits=limits), 1, "recursion too deep")


@each_notation
@pytest.mark.parametrize("mode", ["run", "run-O0", "build"])
def test_heap(extension, mode):
    name, flags = f"prog.{extension}", ["--max-heap=32M"]
    assert succeeded(run_in_mode(mode, save(HOARD[extension] % 10**6, name), flags)) == "1\n"
    assert_fails(run_in_mode(mode, save(HOARD[extension] % -1, name), flags), 1, "out of memory", "--max-heap")


@each_notation
def test_default_heap_under_a_ulimit(extension):
    done = rcfcc("--run", save(HOARD[extension] % -1, f"prog.{extension}"), limits={resource.RLIMIT_AS: 2 << 30})
    assert_fails(done, 1, "out of memory")


@pytest.mark.parametrize("text", ["{expt 7 {expt 10 15}}", "{rec {f {fun {x} {f {* x x}}}} {f 3}}"])
def test_big_numbers_count_against_the_heap(text):
    assert_fails(rcfcc("--max-heap=16M", "-e", text), 1, "out of memory")


def test_built_limits_give_way_to_the_environment():
    succeeded(rcfcc("--max-stack=64K", save(COUNT["rcfae"] % 10**6)))
    assert_fails(execute("./prog"), 1, "recursion too deep")
    assert succeeded(execute("./prog", env={"RCF_MAX_STACK": "1G"})) == "1000000\n"
    assert_fails(execute("./prog", env={"RCF_MAX_HEAP": "much"}), 2, "RCF_MAX_HEAP")


@each_shape
def test_large_program(extension, shape):
    name = f"prog.{extension}"
    sizes = []
    for size, modes in ((300, ["build"]), (2_000, ["run-O0"]), (20_000, ["run"])):
        save(SHAPES[extension][shape](size), name)
        for mode in modes:
            assert succeeded(run_in_mode(mode, name, limits={resource.RLIMIT_AS: 2 << 30})) == f"{size}\n"
        code = succeeded(rcfcc("--show=c", name))
        assert max(body.count("\n") for body in re.findall(r"^static Value .*\{\n(?:.*\n)*?\}", code, re.M)) < 4000
        assert "\n" + "  " * 100 not in code
        sizes.append(len(code))
    assert sizes[2] < 20 * max(sizes[1], 400 * 2_000)  # the smaller one may be folded away


@pytest.mark.parametrize("mode", ["run", "build"])
def test_million_element_list(mode):
    source = save("{define {upto n} {if0 n empty {cons 7 {upto {- n 1}}}}}\n"
                  "{equal? {upto 1000000} {upto 1000000}} {upto 1000000}")
    assert succeeded(run_in_mode(mode, source, ["--max-stack=64M"])) == "#t\n(list" + " 7" * 10**6 + ")\n"


@pytest.mark.parametrize("mode", ["run", "build"])
def test_deep_recursion_keeps_no_dead_lists(mode):
    source = save("""{define {upto n} {if0 n empty {cons n {upto {- n 1}}}}}
        {define {map f l} {if {null? l} l {cons {f {car l}} {map f {cdr l}}}}}
        {define {again k l} {if0 k {car l} {again {- k 1} {map add1 l}}}}
        {again 60 {upto 200000}}""")
    assert succeeded(run_in_mode(mode, source, ["--max-heap=16M"])) == "200060\n"


def test_tight_heap_has_room_for_a_large_number():
    text = "{rec {f {fun {n l} {if0 n {modulo {expt 2 16000000} 7} {f {- n 1} {list n}}}}} {f 100000 empty}}"
    assert succeeded(rcfcc("--max-heap=8M", "-e", text)) == f"{pow(2, 16000000, 7)}\n"


@pytest.mark.parametrize("mode", ["run", "run-O0", "build"])
def test_ml_handler_does_not_hide_a_runaway_recursion(mode):
    source = save("let rec f n = try 1 + f (n + 1) with _ -> 0;; f 0", "prog.ml")
    assert_fails(run_in_mode(mode, source, ["--max-stack=1M"]), 1, "recursion too deep in f")


@pytest.mark.parametrize("mode", ["run", "build"])
def test_ml_streams_and_tail_calls_after_a_try_take_constant_space(mode):
    source = save("""type s = Cons of int * s Lazy.t
        let rec from n = Cons (n, lazy (from (n + 1)))
        let rec nth k (Cons (x, rest)) = if k = 0 then x else nth (k - 1) (Lazy.force rest)
        let rec ping n = match 1 / n with exception Division_by_zero -> 7 | _ -> pong (n - 1)
        and pong n = (try if n land 1 = 0 then raise Exit with Exit -> ()); ping n;;
        nth 3_000_000 (from 0), ping 3_000_000""", "prog.ml")
    assert succeeded(run_in_mode(mode, source, ["--max-stack=1M", "--max-heap=16M"])) == "(3000000, 7)\n"
