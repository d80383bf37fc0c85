"""The Racket notation beside Racket itself."""
import re

import pytest
from harness import PROGRAMS, ROOT, execute, expectation, rcfcc, save, succeeded

PRIMITIVES = [name for names in re.findall(r'"([^"]*)"\)$', (ROOT / "frontend/primitives.def").read_text(), re.M)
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
        [(lazy-sequence? value) (for/list ([item value] [i 4]) item)]
        [else value]))
(define (lazy-sequence? value) (member (~a value) '("#<stream>" "#<sequence>" "#<span>")))
(define (outcome thunk depth)
  (with-handlers ([exn:fail? (lambda (e) 'error)] [(lambda (e) #t) (lambda (e) 'raised)])
    (shown (call-with-values thunk list) depth)))
(define (try name f makers)
  (define arguments (map (lambda (maker) ((cdr maker))) makers))
  (unless (skipped? name arguments)
    (printf "~s => " (cons name (map car makers)))
    (write (outcome (lambda () (apply f arguments)) 0))
    (when (string-suffix? (symbol->string name) "!") (write (shown arguments 2)))
    (newline)))
(define (skipped? name arguments)
  (match (cons name arguments)
    [(list* (or 'sqrt 'integer-sqrt 'log 'expt) (? number? n) _) #:when (or (< n 0) (eqv? n -0.0)) #t]
    [(list 'log _ (? number? n)) (or (< n 0) (eqv? n -0.0))]
    [(list (or 'asin 'acos) (? number? n)) (> (abs n) 1)]
    [(list (or 'expt 'arithmetic-shift 'real->decimal-string) _ (? exact-integer? n)) (> (abs n) 100)]
    [(list 'range _ _ 0) #t]
    [(list 'string->number (? string? s) _) (or (string-contains? s ".") (string-contains? s "/"))]
    [(list 'struct->vector v) (not (or (point? v) (secret? v)))]
    [_ #f]))
(define (try-all name f)
  (try name f '())
  (for ([a many]) (try name f (list a)))
  (for* ([a many] [b many]) (try name f (list a b)))
  (when (procedure-arity-includes? f 3)
    (for* ([a few] [b few] [c few]) (try name f (list a b c)))))
"""


def pool(name, text):
    """Each value is made afresh for each call, which may change it."""
    items = re.findall(r"'?\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|\"[^\"]*\"|\S+", text)
    return f"(define {name} (list {' '.join(f'(cons (quote {item}) (lambda () {item}))' for item in items)}))\n"


@pytest.mark.parametrize("part", sorted(LIBRARY))
def test_library_on_all_kinds_of_argument(part):
    names = [name for name in LIBRARY[part] if name not in UNCOMPARED]
    calls = "".join(f"(when (procedure? {name}) (try-all '{name} {name}))\n" for name in names)
    source = save(DRIVER + pool("many", NUMBERS if part == "numbers" else VALUES) + pool("few", FEW) + calls, "p.rkt")
    theirs = dict(re.findall(r"^(\(.*?\)) => (.*)", succeeded(execute("racket", source, timeout=900)), re.M))
    ours = dict(re.findall(r"^(\(.*?\)) => (.*)", succeeded(rcfcc("--run", source)), re.M))
    assert len(ours) > 500 * len(names) // 2
    wrong = [f"{call}: {answer}, not {theirs[call]}" for call, answer in ours.items()
             if call in theirs and answer != theirs[call]]
    save("\n".join(wrong), "/tmp/wrong-" + part)
    assert wrong == []
