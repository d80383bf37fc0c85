#lang sicp
; differs from Racket, which has this language only as a package
(define x (random 0.5))
(list (inexact? x) (< 0 x 0.5) (random 1))
; => (#t #t 0)
