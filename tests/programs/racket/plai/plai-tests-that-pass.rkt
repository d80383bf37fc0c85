#lang plai
(define-type Shape
  [dot]
  [disc (radius number?)]
  [group (name (or/c symbol? string?)) (parts (listof Shape?)) (note any/c)])
(define (area s)
  (type-case Shape s
    [disc (r) (* pi r r)]
    [group (name parts note) (apply + (map area parts))]
    [else (error 'area "a dot has none: ~a" 0)]))
(test (disc-radius (disc 2)) 2)
(test (area (disc 1)) 3.14)
(test (group 'g (list (dot)) "n") (group 'g (list (dot)) "n"))
(test (rest '{a {b 1}}) '((b 1)))
(test/exn (area (dot)) "has none")
(test/pred (disc 1) Shape?)
(print-only-errors #t)
(test (dot? (dot)) true)
(group "g" (list (dot) (disc 1/2)) '(a b))
; => good (disc-radius (disc 2)) at line 11
; =>   expected: 2
; =>   given: 2
; =>
; => good (area (disc 1)) at line 12
; =>   expected: 3.14
; =>   given: 3.141592653589793
; =>
; => good (group (quote g) (list (dot)) "n") at line 13
; =>   expected: (group 'g (list (dot)) "n")
; =>   given: (group 'g (list (dot)) "n")
; =>
; => good (rest (quote (a (b 1)))) at line 14
; =>   expected: '((b 1))
; =>   given: '((b 1))
; =>
; => good (area (dot)) at line 15
; =>   expected: "has none"
; =>   given: "area: a dot has none: 0"
; =>
; => good (disc 1) at line 16
; =>   expected: 'Shape?
; =>   given: (disc 1)
; =>
; => (group "g" (list (dot) (disc 1/2)) '(a b))
