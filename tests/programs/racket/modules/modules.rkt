#lang racket/base
(require racket/list racket/match)
(provide middle)
(define (middle xs)
  (match xs [(list _ inner ... _) inner]))
(module+ test
  (displayln "tests do not run"))
(module+ main
  (displayln "main runs last")
  (first (middle later)))
(define later (range 4))
(middle later)
; => '(1 2)
; => main runs last
; => 1
