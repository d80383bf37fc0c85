#lang plai
(define-type Pair [both (left any/c) (right (or/c symbol? 0))])
(struct hidden (value))
(test (hidden 1) (hidden 1))
(hidden 1)
(define p (make-both 1 'a))
(set-both-right! p 0)
(test/pred (both-right p) zero?)
(test/exn (set-both-right! p 1) "")
(test/exn (error 'parse "no place for" 'this) "requires 0 arguments")
(test 1 (error 'expected "fails"))
(test-inexact-epsilon 1)
(test 1.5 2)
(test (both 'x 0) p)
; => good (hidden 1) at line 4
; =>   expected: (hidden 1)
; =>   given: (hidden 1)
; =>
; => #<hidden>
; => good (both-right p) at line 8
; =>   expected: 'zero?
; =>   given: 0
; =>
; => good (error (quote parse) "no place for" (quote this)) at line 10
; =>   expected: "requires 0 arguments"
; =>   given: "error: format string requires 0 arguments, given 1; arguments were: 'this"
; =>
; => good 1.5 at line 13
; =>   expected: 2
; =>   given: 1.5
; =>
