#lang racket
; differs from Racket, whose pairs cannot be changed
(struct point (x y))
(define items (list (point 1 2) 3))
(match items [(list (point x y) z) #:when (begin (set-car! items 0) (set-cdr! items 0)) (list x y z)])
; => '(1 2 3)
