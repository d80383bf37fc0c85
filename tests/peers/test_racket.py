"""The Racket notation beside Racket itself."""
import re

import pytest
from harness import PROGRAMS, ROOT, execute, expectation, rcfcc, save, succeeded
from random_racket import racket_program

PRIMITIVES = [name for names in re.findall(r'{"([^"]*)"', (ROOT / "frontend/racket/spellings.c").read_text())
              for name in names.split() if name[0] != "%"]
LIBRARY = {path.stem: re.findall(r"^\(define \(*([^%()\s][^()\s]*)", path.read_text("utf-8"), re.M)
           for path in ROOT.glob("library/racket/*.rkt")} | {"primitives": PRIMITIVES}

# Their answers are not the same from run to run, they end the run, or Racket lacks them.
UNCOMPARED = """random random-seed shuffle gensym exit eprintf current-inexact-milliseconds current-milliseconds
                current-seconds current-process-milliseconds set-car! set-cdr!""".split()

VALUES = """0 1 2 -1 3/2 2.0 #t #f 'a 'b "" "a" " ab c" "12" "é~a" #\\a #\\B #\\space '() (list 1) (list 3 1 2 1)
            (cons 1 2) (list 'a "b" (list 1 2)) (list (cons 'a 1) (cons 2 'b)) (list (list 1 2) (list 3 4))
            (list #\\a #\\é) (list "a" "b") (vector) (vector 1 'a) (box 1) (hash 'a 1) (make-hash '((2 . b)))
            (point 1 2) (secret) (delay 1) add1 even? < cons (lambda () 1) (lambda all all) (void)"""
NUMBERS = """0 1 2 7 -1 -12 16 1/4 5/2 -7/2 0.0 -0.0 0.5 2.5 -3.5 4.0 1e21 +inf.0 -inf.0 +nan.0 4611686018427387904
             -100000000000000000000 'a "ff" "-1.5e2" "1/0" '()"""
FEW = """0 1 2 'a "b" "abc" #\\x '() (list 1 2) (vector 1 2) (hash 'a 1) (make-hash '((a . 1))) add1 + equal?"""

DRIVER = r"""#lang racket
(struct point (x y) #:transparent)
(struct secret ())
(define (shown value depth)
  (cond [(hash? value) (sort (map ~s (hash->list value)) string<?)]
        [(procedure? value)
         (for/list ([arguments '(() (1) ((1)) (1 2))] #:when (< depth 2))
           (outcome (lambda () (apply value arguments)) (+ depth 1)))]
        [(pair? value) (cons (shown (car value) depth) (shown (cdr value) depth))]
        [(vector? value) (vector-map (lambda (item) (shown item depth)) value)]
        [(box? value) (box (shown (unbox value) depth))]
        [(promise? value) 'promise]
        [(lazy-sequence? value)
         (for/list ([item value] [i 4]) (shown item (+ depth 1)))]
        [else value]))
(define (lazy-sequence? value) (member (~a value) '("#<stream>" "#<sequence>" "#<span>" "#<series>")))
(define (outcome thunk depth)
  (with-handlers ([exn:fail? (lambda (e) 'error)] [(lambda (e) #t) (lambda (e) 'raised)])
    (shown (call-with-values thunk list) depth)))
(define (viewer name)
  (case name
    [(in-vector in-string in-value) sequence->list]
    [(in-hash) (lambda (entries) (for/list ([(key value) entries]) (cons key value)))]
    [else values]))
(define (try name f makers)
  (define arguments (map (lambda (maker) ((cdr maker))) makers))
  (unless (skipped? name arguments)
    (printf "~s => " (cons name (map car makers)))
    (write (outcome (lambda () (call-with-values (lambda () (apply f arguments)) (viewer name))) 0))
    (when (string-suffix? (symbol->string name) "!") (write (shown arguments 2)))
    (newline)))
(define (skipped? name arguments)
  (match (cons name arguments)
    [(list* (or 'sqrt 'integer-sqrt 'log 'expt) (? number? n) _) #:when (or (< n 0) (eqv? n -0.0)) #t]
    [(list 'log _ (? number? n)) (or (< n 0) (eqv? n -0.0))]
    [(list (or 'asin 'acos) (? number? n)) (> (abs n) 1)]
    [(list (or 'expt 'arithmetic-shift 'real->decimal-string) _ (? exact-integer? n)) (> (abs n) 100)]
    [(list 'range _ _ 0) #t]
    ; Racket has one object for all empty vectors, and for each function that captures nothing.
    [(list (or 'eq? 'eqv? 'equal?) (or (? procedure?) (vector)) _) #t]
    ; Its answers here are accidents.
    [(list (or 'drop 'take-right 'drop-right) #f 0) #t]
    [(list 'lcm (? number? a) (? number? b)) (not (and (integer? a) (integer? b)))]
    [(list* (or 'in-hash 'in-hash-keys 'in-hash-values) _ _ _) #t]
    [(list 'atan (? number? y) (? number? x)) (and (exact? y) (exact? x))] ; in the last digit
    [(list 'hash-for-each _ _ _) #t]
    [(list 'procedure-arity-includes? f _) (not (procedure? f))]
    [(list* 'remove-duplicates _ (not (? procedure?)) _) #t]
    [(list* 'struct->vector v _) (not (or (point? v) (secret? v)))]
    [_ #f]))
(define (try-all name f)
  (try name f '())
  (for ([a many]) (try name f (list a)))
  (for* ([a many] [b many]) (try name f (list a b)))
  (when (procedure-arity-includes? f 3)
    (for* ([a few] [b few] [c few]) (try name f (list a b c)))))
"""


def items_of(text):
    return re.findall(r"'?\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|\"[^\"]*\"|\S+", text)


def pool(name, text):
    """Each value is made afresh for each call, which may change it."""
    makers = " ".join(f"(cons '{item} (lambda () {item}))" for item in items_of(text))
    return f"(define {name} (list {makers}))\n"


def answers(done):
    anonymous = re.sub(r"#<(procedure|promise):[^>]*:\d+>", r"#<\1>", succeeded(done))
    return dict(re.findall(r"^(\(.*?\)) => (.*)", anonymous, re.M))


@pytest.mark.parametrize("part", sorted(LIBRARY.keys() - {"predicates"}))
def test_library_on_all_kinds_of_argument(part):
    names = [name for name in LIBRARY[part] if name not in UNCOMPARED]
    calls = "".join(f"(when (procedure? {name}) (try-all '{name} {name}))\n" for name in names)
    source = save(DRIVER + pool("many", NUMBERS if part == "numbers" else VALUES) + pool("few", FEW) + calls, "p.rkt")
    theirs, ours = answers(execute("racket", source, timeout=900)), answers(rcfcc("--run", source))
    assert len(ours) > 500 * len(names) // 2
    wrong = [f"{call}: {answer}, not {theirs[call]}" for call, answer in ours.items()
             if call in theirs and answer != theirs[call]]
    assert wrong == []


def assert_same_output(text):
    source = save(text, "p.rkt")
    theirs = execute("racket", source, timeout=900)
    for level in "-O2", "-O0":
        ours = rcfcc("--run", level, source)
        assert ours.stdout.splitlines() == theirs.stdout.splitlines(), ours.stderr
        assert ours.returncode == theirs.returncode, ours.stderr
    assert theirs.stdout


def test_functions_have_rackets_names_and_numbers_of_arguments():
    # The rest take a port or a generator, which a program cannot come by, or a rarely wanted option.
    fewer = """display write print newline displayln writeln println flush-output write-char write-string random
               current-process-milliseconds current-continuation-marks in-hash in-hash-keys in-hash-values
               procedure-arity-includes? call/cc call-with-current-continuation apply string->number""".split()
    names = [name for part, names in LIBRARY.items() if part != "predicates" for name in names
             if name not in fewer + ["set-car!", "set-cdr!"]]
    assert_same_output("#lang racket\n" + "".join(
        f"(when (procedure? {name}) (writeln (list '{name} {name} "
        f"(for/list ([n 6] #:when (procedure-arity-includes? {name} n)) n))))\n" for name in names))


def test_contracts_of_fields():
    contracts = """any/c number? natural-number/c false/c 'a 2 "a" (listof number?) (non-empty-listof any/c)
        (not/c symbol?) (box/c number?) (box/c symbol?) (vectorof number?) (vectorof any/c)
        (or/c symbol? #f 1) (and/c number? even?) (or/c) (and/c)
        (cons/c number? number?) (list/c symbol? string? list?) (vector/c number? symbol?) (hash/c symbol? number?)
        (one-of/c 'a 1) (symbols 'a 'b) (lambda (v) (member v '(1 b)))"""
    types = "".join(f"(define-type T{i} [v{i} (field {contract})])\n(try-all v{i})\n"
                    for i, contract in enumerate(items_of(contracts)))
    assert_same_output("#lang plai\n(struct point (x y))\n(struct secret ())\n" + pool("many", VALUES) + """
        (define (try-all make)
          (writeln (for/list ([a many] #:when (with-handlers ([exn:fail? (lambda (e) #f)]) (make ((cdr a)))))
                     (car a))))""" + types)


def test_listed_names_are_rackets():
    names = succeeded(execute("racket", save("""#lang racket
        (parameterize ([current-namespace (make-base-empty-namespace)])
          (for-each namespace-require '(racket racket/trace plai))
          (for-each displayln (namespace-mapped-symbols)))""", "p.rkt"))).split()
    listed = (ROOT / "frontend/racket/names.txt").read_text("utf-8").split()
    assert listed == sorted(name for name in names if not name.startswith("#%"))


def test_random_programs(batch):
    for seed in range(batch * 8, (batch + 1) * 8):
        assert_same_output(racket_program(seed))


@pytest.mark.parametrize("path", [path for path in PROGRAMS if path.suffix == ".rkt"], ids=lambda path: path.name)
def test_program(path):
    if not re.search(r"^; differs from Racket", path.read_text("utf-8"), re.M):
        done = execute("racket", path)
        assert (done.stdout, bool(done.returncode)) == (expectation(path).output, bool(expectation(path).messages))
