"""What a program no longer needs is freed."""
import pytest
from harness import MODES, run_in_mode, save, succeeded
from shapes import each

STREAMS = {
    "of functions": """{rec {from {fun {n} {fun {k} {{k n} {fun {_} {from {+ n 1}}}}}}}
        {rec {nth {fun {s} {fun {n} {s {fun {h} {fun {t} {if0 n h {{nth {t 0}} {- n 1}}}}}}}}}
          {with {s {from 0}} {+ 0 {{nth s} 5000000}}}}}""",
    "that remembers": """{define {delay make} {with {kept {box #f}}
          {fun {} {if {equal? {unbox kept} #f} {set-box! kept {make}} {unbox kept}}}}}
        {define {from n} {list n {delay {fun {} {from {+ n 1}}}}}}
        {define {next s} {{first {rest s}}}}
        {define {map f s} {list {f {first s}} {delay {fun {} {map f {next s}}}}}}
        {define {nth s n} {if0 n {first s} {nth {next s} {- n 1}}}}
        {with {s {map sub1 {from 1}}} {+ {nth s 0} {nth s 5000000}}}""",
    "that remembers in a variable": """{define {from n} {with {tail #f}
          {fun {head?} {if head? n {if {equal? tail #f} {set! tail {from {+ n 1}}} tail}}}}}
        {define {count s n} {if0 n {s #t} {count {s #f} {- n 1}}}}
        {define {start k} {if0 k {+ 0 {count {from 0} 5000000}} {start {- k 1}}}}
        {start 3}""",
}
MEMO = STREAMS["that remembers"].rpartition("{with {s")[0]
LARGE = "{define {large x} {list %s}} {define unused {large {unbox {box 1}}}}" % each("{+ x #}", 16).replace(
    "{+ x", "{+ " + "{* x x} " * 8)
STREAMS |= {
    "beside a large function": MEMO + LARGE + """{with {s {from 0}}
        {rec {wait {fun {k} {if0 k {+ 0 {nth s 5000000}} {wait {- k 1}}}}} {wait 3}}}""",
    "under a definition": MEMO + "{define s {from 0}}" + LARGE + """
        {define {wait k} {if0 k {+ 0 {nth s 5000000}} {wait {- k 1}}}} {wait 3}""",
    "consumed once": MEMO + "{+ 0 {nth {map add1 {from -1}} 5000000}}",
    "held by a closure": MEMO + "{with {s {from 0}} {+ 0 {{unbox {box {fun {n} {+ 0 {nth s n}}}}} 5000000}}}",
    "of large numbers": MEMO + "{with {big {expt 10 60}} {- {nth {from big} 5000000} big}}",
}


@pytest.mark.parametrize("kind", STREAMS)
@pytest.mark.parametrize("mode, flags", [
    ("run", ["--max-heap=24M"]), ("build", ["--max-heap=24M"]),  # the runtime lays out a tight heap differently
    ("run", []), ("build", []), ("build", ["--cc=clang"]), ("build", ["--cc=tcc"]), ("emit", []), ("run", ["--curry"]),
])
def test_stream_runs_in_constant_space(kind, mode, flags):
    done = run_in_mode(mode, save(STREAMS[kind]), ["--max-heap=48M", "--max-stack=1M", *flags])
    assert succeeded(done) == "5000000\n"


LAZY = """{define {from n} {if {< n 0} empty {cons n {from {+ n 1}}}}}
    {define {nth n xs} {cond [{empty? xs} -1] [{zero? n} {first xs}] [else {nth {- n 1} {rest xs}}]}}"""
LAZY_LISTS = {
    "consumed at once": LAZY + "{nth 2000000 {from 0}}",
    "under a waiting expression": LAZY + "{with {s {from 0}} {with {r {nth 2000000 s}} r}}",
    "inside a try": LAZY + "{try {nth 2000000 {from 0}} catch 0}",
    "through the library": LAZY + "{nth 1000000 {filter even? {map abs {from 0}}}}",
    "of promises": """{define {from n} {if {< n 0} 0 {pair n {delay {from {+ n 1}}}}}}
        {define {nth n s} {if0 {* n {max 1 {fst s}}} {fst s} {nth {- n 1} {force {snd s}}}}} {nth 2000000 {from 0}}""",
}


@pytest.mark.parametrize("kind", LAZY_LISTS)
@pytest.mark.parametrize("mode", MODES)
def test_lazy_list_runs_in_constant_space(kind, mode):
    flags = ["--pass=need"] * (kind != "of promises") + ["--max-heap=24M", "--max-stack=1M"]
    assert succeeded(run_in_mode(mode, save(LAZY_LISTS[kind]), flags)) == "2000000\n"


@pytest.mark.parametrize("mode", ["run", "build"])
def test_counter_that_is_never_demanded_leaves_no_chain(mode):
    source = save(LAZY.replace("{< n 0}", "#f") + "{nth 2000000 {from 0}}")
    assert succeeded(run_in_mode(mode, source, ["--pass=need", "--max-heap=24M", "--max-stack=1M"])) == "2000000\n"


@pytest.mark.parametrize("mode", ["run", "build"])
def test_stream_whose_length_is_an_argument(mode):
    source = save(MEMO + "{fun {n} {+ 0 {nth {from 0} n}}}")
    assert succeeded(run_in_mode(mode, source, ["--max-heap=24M"], [5000000])) == "5000000\n"


@pytest.mark.parametrize("mode", ["run", "build"])
def test_closure_holds_no_parameter_that_it_does_not_use(mode):
    source = save("""{define {mk old} {fun {n} {if0 n 0 {{mk 0} {- n 1}}}}}
        {define {feed f k} {if0 k {f 3} {feed {mk f} {- k 1}}}} {feed {mk 0} 10000000}""")
    assert succeeded(run_in_mode(mode, source, ["--max-heap=24M"])) == "0\n"


@pytest.mark.parametrize("mode, compiler", [("run", "gcc"), ("build", "gcc"), ("build", "clang"), ("build", "tcc")])
def test_local_of_a_phrase_is_freed_when_the_phrase_ends(mode, compiler):
    phrase = """let total# = let l = upto 1000000 [] in
        let rec again k = if k = 0 then 0 else length l 0 + again (k - 1) in again 2 + total@"""
    source = save("""let rec upto n l = if n = 0 then l else upto (n - 1) (n :: l)
        let rec length l n = match l with [] -> n | _ :: rest -> length rest (n + 1)
        let total0 = 0 """ + each(phrase, 20, "\n") + ";; total20", "prog.ml")
    assert succeeded(run_in_mode(mode, source, ["--max-heap=80M", f"--cc={compiler}"])) == "40000000\n"
