"""Seeded random programs in the Racket notation, with data, match, handlers and continuations.

Each one ends, and prints nothing that may differ from Racket: no message of a run-time error, no anonymous function
and no hash table of several entries.
"""
import random

PRELUDE = """#lang plai
(define-type Tree [leaf] [node (left Tree?) (item any/c) (right Tree?)] [bag (name symbol?) (items (listof any/c))])
(struct cell (a b) #:transparent #:mutable)
(struct chain cell (c) #:transparent)
(struct wide (f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17) #:transparent)
(define saved '())
(define fuel 3)
(define (save! k) (set! saved (cons k saved)))
(define (resume! value)
  (when (and (pair? saved) (> fuel 0))
    (set! fuel (- fuel 1))
    ((car saved) value)))
(define (kind e)
  (cond [(exn:plai? e) (exn-message e)] [(exn:fail:contract:divide-by-zero? e) 'zero] [(exn:misc:match? e) 'match]
        [(exn:fail? e) 'failed] [else e]))
(define (repeat f n v) (if (= n 0) v (f (repeat f (- n 1) v))))
(define (size v) (cond [(number? v) v] [(list? v) (length v)] [(vector? v) (vector-length v)] [else 1]))
"""

ATOMS = ["0", "1", "2", "-3", "1.5", "2/3", "#t", "#f", "'a", "'b", "'|c d|", '"s"', '"é\\n"', "#\\x", "'()", "(leaf)"]
QUOTED = ["(1 2 3)", "(a (b . 2) #(1))", "(quote a)", "((1 a) (2 b) (1 c))", "(a a b)", "(1 . 2)"]


class Generator:
    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.names = 0
        self.functions = []

    def pick(self, *choices):
        return self.chance.choice(choices)

    def fresh(self, count=1):
        self.names += count
        return [f"x{self.names - index}" for index in range(count)]

    def several(self, make, most=3):
        return " ".join(make() for _ in range(self.chance.randint(0, most)))

    def pattern(self, depth, bound):
        """Adds its variables to `bound`."""
        def part():
            return self.pattern(depth - 1, bound)

        def name():
            bound.extend(self.fresh())
            return bound[-1]

        def either():
            variable = name()
            return f"(or (list _ {variable}) (box {variable}) (? {self.pick('pair?', 'number?')} {variable}))"

        def twice():
            variable = name()
            return f"(list* {variable} {variable} _)"

        if depth == 0:
            return self.pick(name, name, lambda: "_", lambda: self.pick(*ATOMS[:-1]))()
        return self.pick(
            name, either, twice, lambda: f"(cons {part()} {part()})", lambda: f"(list {self.several(part)})",
            lambda: f"(list {self.several(part, 1)} {part()} {self.pick('...', '..1')} {self.several(part, 1)})",
            lambda: f"(list {part()} ... {part()} ...)", lambda: f"(list-rest {part()} {part()})",
            lambda: f"(vector {self.several(part)})", lambda: f"(box {part()})", lambda: f"(cell {part()} {part()})",
            lambda: f"(node {part()} {part()} {part()})", lambda: f"`(a ,{part()} . ,{part()})",
            lambda: f"(? {self.pick('list?', 'symbol?', 'Tree?', 'cell?')} {part()})",
            lambda: f"(and {part()} (not {self.pick(*ATOMS[:-1])}))", lambda: f"(app size {part()})")()

    def match(self, depth, scope):
        clauses = []
        for _ in range(self.chance.randint(1, 4)):
            bound = []
            pattern = self.pattern(self.chance.randint(1, 2), bound)
            is_guarded = bound and pattern.count(" ..") < 2 and self.chance.random() < 0.3
            guard = f"#:when (> (size {self.pick(*bound)}) 1) " if is_guarded else ""
            clauses.append(f"[{pattern} {guard}(list {' '.join(bound)} {self.value(depth - 1, scope + bound)})]")
        return f"(match {self.data(depth, scope)} {' '.join(clauses)} {self.pick('[_ 0]', '[_ 0]', '')})"

    def data(self, depth, scope):
        def part():
            return self.value(depth - 1, scope)

        return self.pick(
            lambda: f"'{self.pick(*QUOTED)}", lambda: f"(list {self.several(part, 4)})", lambda: f"(box {part()})",
            lambda: f"(cons {part()} {part()})", lambda: f"(vector {self.several(part)})",
            lambda: f"(cell {part()} {part()})", lambda: f"(chain {part()} 0 {part()})",
            lambda: f"(node (leaf) {part()} {self.pick('(leaf)', '(leaf)', '(leaf)', part())})",
            lambda: f"(bag 'a (list {self.several(part)}))", lambda: f"`(a ,{part()} ,@(list {part()}) . b)",
            lambda: f"(hash 'k {part()})")()

    def number(self, depth, scope):
        return self.pick(f"(size {self.value(depth, scope)})", str(self.chance.randint(0, 3)))

    def call(self, depth, scope):
        if not self.functions:
            return self.data(depth, scope)
        name, least, most = self.pick(*self.functions)
        count = self.chance.randint(least, most + (self.chance.random() < 0.1))
        arguments = " ".join(self.value(min(depth - 1, 1) * (count < 6), scope) for _ in range(count))
        return self.pick(f"({name} {arguments})", f"(apply {name} (list {arguments}))")

    def value(self, depth, scope):
        if depth <= 0:
            return self.pick(*ATOMS, *scope, *scope[-3:] * 4)
        form = self.form(depth, scope)
        return f"(with-handlers ([exn:fail? kind]) {form})" if self.chance.random() < 0.3 else form

    def form(self, depth, scope):
        x, y, k = self.fresh(3)

        def part(*more):
            return self.value(depth - 1, scope + list(more))

        def number():
            return self.number(depth - 1, scope)

        def items():
            return f"(list {self.several(part)})"

        return self.pick(
            *[lambda: self.data(depth, scope), lambda: self.match(depth, scope), lambda: self.call(depth, scope)] * 3,
            lambda: f"({self.pick('+', '-', '*', 'max', '/')} {number()} {number()})",
            lambda: f"({self.pick('car', 'cdr', 'unbox', 'cell-a', 'node-item', 'length', 'reverse')} {part()})",
            lambda: f"({self.pick('equal?', 'and', 'or', 'member', 'append')} {part()} {self.pick(part, items)()})",
            lambda: f"(if {part()} {part()} {part()})",
            lambda: f"(cond [{part()} => list] [else {part()}])",
            lambda: f"(case {part()} [(0 a) {part()}] [(\"s\" #\\x ()) 1] [else {part()}])",
            lambda: f"(let ([{x} {part()}] [{y} {part()}]) {part(x, y)})",
            lambda: f"(let ([{x} {part()}]) (set! {x} {part(x)}) {part(x)})",
            lambda: f"(let () (define ({k}) (list {x})) (define {x} {self.pick(*ATOMS)}) (cons ({k}) {part(x)}))",
            lambda: f"(let-values ([({x} {y}) (values {part()} {part()})]) {part(x, y)})",
            lambda: f"(let {k} ([{x} 3] [{y} {part()}]) (if (= {x} 0) {y} ({k} (- {x} 1) {part(y)})))",
            lambda: f"(let ([{x} (cell 0 {part()})]) (set-cell-a! {x} {part(x)}) {x})",
            lambda: f"(let ([{x} (make-vector 2 {part()})]) (vector-set! {x} {number()} {part(x)}) {x})",
            lambda: f"(let ([{k} (make-hash)]) (hash-set! {k} {self.pick(*ATOMS)} {part()}) (hash-ref {k} 'a 0))",
            lambda: f"(type-case Tree {self.data(depth, scope)} [node (_ {x} {y}) {part(x, y)}] [else {part()}])",
            lambda: f"({self.pick('map', 'filter', 'andmap')} (lambda ({x}) {part(x)}) {items()})",
            lambda: f"(repeat (lambda ({x}) {part(x)}) 2 (repeat list 1 {part()}))",
            lambda: f"(foldr (lambda ({x} {y}) {part(x, y)}) 0 {items()})",
            lambda: f"(for{self.pick('/list', '*/list', '/or', '/vector')} ([{x} {items()}] [{y} 2]) {part(x, y)})",
            lambda: f"(for/fold ([{y} 0]) ([{x} (in-range 3)] #:when {part(x)}) {part(x, y)})",
            lambda: f"(begin (writeln {part()}) {part()})",
            lambda: f"(force (delay {self.pick(*ATOMS, *scope)}))",
            lambda: f"(wide-f17 (wide {' '.join(self.value(0, scope) for _ in range(17))} {part()}))",
            lambda: self.pick(f"(raise {part()})", f"(error 'oops \"~s\" {self.pick(*ATOMS)})"),
            lambda: f"(with-handlers ([{self.pick('exn:fail?', 'number?', 'pair?', 'any/c')} kind]) {part()})",
            lambda: f"(let/cc {k} (list {part()} (if {part()} ({k} {part()}) 0)))",
            lambda: f"(let/cc {k} (for-each (lambda ({x}) (when {part(x)} ({k} {x}))) {items()}))",
            lambda: f"(call/cc (lambda ({k}) (save! {k}) {part()}))",
            lambda: f"(let ([{x} (let/cc {k} (save! {k}) 0)]) (writeln {x}) (resume! (+ (size {x}) 1)) {part(x)})",
            lambda: f"(resume! {part()})")()

    def function(self):
        [name] = self.fresh()
        required = self.fresh(self.pick(0, 1, 2, 2, 7, 17))
        optional, rest = self.fresh(self.pick(0, 0, 1, 2)), self.fresh(self.pick(0, 0, 1))
        head = [name, *required, *(f"[{x} {self.value(1, required)}]" for x in optional), *(". " + x for x in rest)]
        body = self.value(3, required + optional + rest)
        self.functions.append((name, len(required), len(required) + len(optional) + 3 * len(rest)))
        return f"(define ({' '.join(head)}) {body})"


def racket_program(seed):
    generator = Generator(seed)
    forms = [generator.function() for _ in range(3)]
    for _ in range(30 if seed % 10 == 0 else 8):
        forms.append(f"(with-handlers ([any/c kind]) (set! fuel (min 3 (+ fuel 1))) {generator.value(3, [])})")
    if seed % 5 == 1:  # a body that is too large for one C function
        steps = (f"(write (match '{generator.pick(*QUOTED)} [{generator.pattern(1, [])} 0] [x x]))" for _ in range(99))
        forms.append(f"(with-handlers ([any/c kind]) {' '.join(steps)})")
    return PRELUDE + "\n".join(forms) + "\n"
