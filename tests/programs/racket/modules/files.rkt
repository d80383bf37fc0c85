#lang racket
(require "parts/shapes.rkt" (prefix-in c: (file "./parts/counter.rkt")) (only-in "parts/counter.rkt" [next! step!]))
(define hidden 'mine)
(list (area (square 3)) (c:next!) (step!) hidden)
(match (square 2) [(square side) side])
(area 'blob)
; !! parts/shapes.rkt:8:3: error: match: no pattern matches 'blob
; => 'counter-runs-once
; => '(9 2 3 mine)
; => 2
