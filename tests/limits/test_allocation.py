"""What the optimiser keeps off the heap, by the bytes that --stats counts, and the mode that checks it."""
import os
import re

import pytest
from harness import (LIBRARIES, POISONING, RCFCC, ROOT, assert_fails, execute, rcfcc, run_in_mode, save,
                     split_emitted, succeeded)
from shapes import each

UPTO = "let rec upto n = if n = 0 then [] else n :: upto (n - 1)\n"
TOTAL = "let rec total l = match l with [] -> 0 | x :: rest -> x + total rest\n"
ROUNDS = "let rec rounds n sum = if n = 0 then sum else rounds (n - 1) (sum + work n)\n"

# Each would allocate over 10 MB. All but the regions keep a list, so that no region can hide that.
KEPT = "let rec rounds n l = if n = 0 then List.hd l else rounds (n - 1) (if work n < 0 then 0 :: l else l)\n"
FRUGAL = {
    "tuple argument": """let rec gcd (a, b) = if b = 0 then a else 0 * gcd (b, a mod b) + 1
        let work n = gcd (n, 360)""",
    "tuple result": """let rec split n = if n < 10 then (n, 0) else let (a, b) = split (n / 10) in (b + n, a)
        let work n = let (a, b) = split n in a + b""",
    "result of an unknown function": """let table = [| (fun n -> (n, 1)); (fun n -> (2, n)); (fun n -> (n, n)) |]
        let work n = let (a, b) = table.(n mod 3) n in a * b""",
    "option": """let rec root n k = if k * k > n then None else if k * k = n then Some k else
          match root n (k + 9) with Some r -> Some (r + 1) | None -> Some k
        let work n = match root (n mod 400) 0 with Some k -> k | None -> 0""",
    "or-pattern": """type t = A of int * int | B of int * int | C
        let table = [| A (1, 2); B (3, 4); C |]
        let work n = match table.(n mod 3) with A (x, y) | B (y, x) -> x + 2 * y | C -> 0""",
    "ref": """let work n = let sum = ref 0 and i = ref 0 in
          while !i < 3 do if n mod 2 = 0 then sum := !sum + n; incr i done; !sum""",
    "floats in records and arrays": """type v = { mutable x : float; y : float }
        let points = [ { x = 0.; y = 1. }; { x = 2.; y = 3. } ] and sums = Array.make 2 0.
        let work n = List.iter (fun p -> p.x <- sqrt (p.x +. p.y);
          sums.(n mod 2) <- sums.(n mod 2) -. p.x) points; n""",
    "arrays from literals, lists and functions": """type v = { mutable x : float }
        let points = [| { x = 0. }; { x = 2. } |] and steps = Array.init 2 float and sums = Array.of_list [ 0.; 1. ]
        let work n = let i = n mod 2 in
          points.(i).x <- sums.(i) +. steps.(i); sums.(i) <- points.(i).x /. 2.; steps.(i) <- sums.(i) /. 2.; n""",
    "float functions": """let work n = let x = float n in
          int_of_float (20. +. sin x +. exp (cos x) ** 2.) + compare (log x) 5. + if floor x <> 3. then 1 else 0""",
    "list of functions": """let none empty _ = empty
        let rec cells n = if n = 0 then none else let rest = cells (n - 1) in fun _ cell -> cell n rest
        let rec total l sum = l sum (fun x rest -> total rest (sum + x))
        let rec last l x = l x (fun y rest -> last rest y)
        let three = cells 3
        let work n = if last three none == none then 0 else total three n""",
    "float result": """let rec power x n = if n = 0 then 1. else x *. power x (n - 1)
        let work n = if power 1.5 (n mod 9) > 2. then 1 else 0""",
    "closure that is called at once": """let rec adder n = if n > 99 then adder (n / 99) else fun x -> x + n
        let work n = adder n 1""",
    "continuation": """let rec count n k = if n = 0 then k 0 else count (n - 1) (fun v -> k (v + n))
        let work n = count (n mod 9) (fun v -> v)""",
}
FRUGAL = {name: f"{text}\n{KEPT};; rounds 700000 [1]" for name, text in FRUGAL.items()} | {
    "region of a round": f"{UPTO}{TOTAL}let work n = total (List.rev (upto 100))\n{ROUNDS};; rounds 20000 0",
    "region of a call": f"""{UPTO}
        let rec size l = match l with [] -> 0 | _ :: rest -> max 1 (2 * size rest) mod 1000
        let rec wide n = if n = 0 then size [] else let a = size (upto 9000) in a * wide (n - 1) mod 1000
        ;; wide 200""",
    "region of closures": f"""let rec tree n = if n = 0 then fun () -> 1 else
          let a = tree (n - 1) and b = tree (n - 1) in
          fun () -> a () + b ()
        let work n = tree 10 ()\n{ROUNDS};; rounds 900 0""",
    "region that stores into its own objects": f"""{UPTO}{TOTAL}
        let rec push r n = if n > 0 then (push r (n - 1); r := n :: !r)
        let work n = let r = ref [] in push r 100; total !r\n{ROUNDS};; rounds 20000 0""",
}


def allocated(done):
    return int(re.search(r"allocated +(\d+)", done.stderr)[1])


@pytest.mark.parametrize("kind", FRUGAL)
def test_allocates_little(kind):
    source = save(FRUGAL[kind], "prog.ml")
    plain, optimised = rcfcc("--run", "--stats", "-Og", source), rcfcc("--run", "--stats", source)
    assert succeeded(optimised) == succeeded(plain)
    assert allocated(optimised) < 1_000_000 and allocated(plain) > 10_000_000


def test_poison_finds_a_region_that_ends_wrongly():
    source = save(f"""{UPTO}{TOTAL}let kept = ref []
        let work n = if n = 5 then kept := upto 3; total (upto n)\n{ROUNDS}
        ;; let sum = rounds 9 0 in sum + total !kept""", "prog.ml")
    succeeded(rcfcc("--emit-c", source, "-o", "prog.c"))
    program, runtime = split_emitted("prog.c")
    code = open(program).read()
    for text, is_right in (code, True), (re.sub(r"\(void\)\(RCF_NOTE_STORE.*", "", code), False):
        succeeded(execute("gcc", save(text, program), runtime, "-o", "prog", *LIBRARIES))
        assert succeeded(execute("./prog")) == "171\n"
        assert (execute("./prog", env=POISONING).stdout == "171\n") == is_right


@pytest.mark.parametrize("mode", ["run", "build"])
@pytest.mark.parametrize("body", ["n :: from (n + 1)", "1 + from (n + 1)"])
def test_recursion_that_became_a_loop_still_runs_away(mode, body):
    source = save(f"let rec from n = if n < 0 then failwith \"no\" else {body}\n;; from 0", "prog.ml")
    assert "rcf_count_round" in succeeded(rcfcc("--show=c", source))
    assert_fails(run_in_mode(mode, source, ["--max-stack=8M"]), 1, "prog.ml:1:", "recursion too deep in from")


@pytest.mark.parametrize("mode", ["run", "build"])
@pytest.mark.parametrize("stores", [False, True])
def test_survivors_among_short_lived_data(mode, stores):
    """The sizes and the share that survives change, so blocks are kept, used up and let go."""
    source = save(f"""{UPTO}{TOTAL}let last = ref []
        let rec churn n every kept = if n = 0 then kept else
          let l = upto 20
          and wide = List.map (fun x -> (x, n, n, n, n)) (upto (if n / 50000 mod 2 = 0 then 0 else 9)) in
          {"last := l;" * stores} churn (n - 1) every (if n mod every = 0 then (l, wide) :: kept else kept)
        let check every =
          List.fold_left (fun sum (l, wide) -> sum + total l + List.length wide) 0 (churn 200000 every [])
        ;; (check 10000, check 40, check 10000)""", "prog.ml")
    assert succeeded(run_in_mode(mode, source)) == "(4290, 1072500, 4290)\n"


def test_collector_frees_no_block_that_is_kept():
    succeeded(execute("gcc", "-D_GNU_SOURCE", f"-I{ROOT}", ROOT / "tests/tools/kept_room.c",
                      ROOT / "runtime/heap/nursery.c", "-o", "prog", *LIBRARIES))
    assert succeeded(execute("./prog")) == "some room is kept, and 0 runs of it are freed\n"
    for untested in ("080006", "080300", "090000"):
        assert succeeded(execute("./prog", untested)).startswith("no room is kept")


def test_program_of_many_functions_keeps_its_tail_calls():
    step = "and f# n x = if n = 0 then x else if n < 0 then 1. +. f# 0 x else f@ (n - 1) (sqrt (x +. 2.))\n"
    source = save("let rec f0 n x = if n = 0 then x else f220 (n - 1) x\n" + each(step, 220, "")
                  + ";; f0 3000000 2.", "prog.ml")
    built = rcfcc("-v", "--max-stack=1M", source, "-o", "prog")
    assert " -O1 " in built.stderr and succeeded(execute("./prog")) == "2.\n"


def test_parts_of_a_large_program_share_functions_and_constants():
    """Neighbouring functions are in different parts, if there are several processors."""
    step = "and f# n = if n = 0 then (Some same, Leaf, abs) else if n < 0 then (ignore (f# 0); f# 0) "\
           "else (ignore (f@ (n / 999)); f@ 0)\n"
    source = save("type t = Leaf | Fork\nlet rec f0 _ = (None, Leaf, abs)\n" + each(step, 220, "")
                  + """and same (n : int) = n
        let rec away n = 1 + 2 * away (n + List.length [ f220 5 ])
        let agree n = match f220 n, f219 n with
          | (Some f, a, g), (Some h, b, k) -> f == h && a = Leaf && b = Leaf && g == k
          | _ -> false
        let () = Printf.printf "%b\\n" (agree 0 && agree 1); ignore (away 0)""", "prog.ml")
    built = rcfcc("-v", "--max-stack=1M", source, "-o", "prog")
    assert ("-DRCF_PART=1" in built.stderr) == (len(os.sched_getaffinity(0)) > 1)
    done = execute("./prog")
    assert done.stdout == "true\n" and "recursion too deep in away" in done.stderr


@pytest.mark.parametrize("mode", ["run", "build"])
def test_chained_call_of_no_function_fails_before_its_later_argument(mode):
    source = save("""#lang racket
        (define (pick n) (if (= n 0) 7 (let ([k (pick (- n 1))]) (lambda (a) (lambda (b) (list k a b))))))
        (define (use n) (if (> n 5) (cons (use 1) (use 0)) (((pick n) 1) (display n))))
        (use 6)""", "prog.rkt")
    assert "rcf_callable" in succeeded(rcfcc("--show=c", source))
    done = run_in_mode(mode, source)
    assert done.stdout == "1" and "prog.rkt:3:61: error: expected a function to call, but got 7" in done.stderr


@pytest.mark.parametrize("mode", ["run", "build"])
def test_answer_that_is_a_function_gets_any_number(mode):
    """The program itself gives it only small integers."""
    source = save("{rec {f {fun {n} {fun {m} {if {< n 1} {* m 2} {{f {- n 1}} m}}}}} {if0 {{f 3} 4} 0 f}}")
    command = [RCFCC, "--run", source, "--"] if mode == "run" else ["./prog"]
    succeeded(rcfcc(source, "-o", "prog"))
    assert succeeded(execute(*command, "2.5", "1/3")) == "2/3\n"
