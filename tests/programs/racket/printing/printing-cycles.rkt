#lang racket
(define b (box 0))
(set-box! b b)
b
(define v (vector 1 2))
(vector-set! v 1 (list 'back v))
v
(write v)
(newline)
(displayln v)
(struct node (label next) #:mutable #:transparent)
(define one (node 1 #f))
(define two (node 2 one))
(set-node-next! one two)
one
(define twice (list 1 2))
(list twice twice)
; => #0='#&#0#
; => #0='#(1 (back #0#))
; => #0=#(1 (back #0#))
; => #0=#(1 (back #0#))
; => #0=(node 1 (node 2 #0#))
; => '((1 2) (1 2))
