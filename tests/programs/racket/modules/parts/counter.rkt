#lang plai
(define hidden 0)
(define (next!) (set! hidden (+ hidden 1)) hidden)
'counter-runs-once
