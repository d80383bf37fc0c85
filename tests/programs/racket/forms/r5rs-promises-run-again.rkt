#lang r5rs
; The first run to finish gives the value.
(define runs 0)
(define p (delay (begin (set! runs (+ runs 1)) (if (= runs 1) (begin (force p) 'outer) 'inner))))
(display (list (force p) (force p) runs))
(newline)
(define leave #f)
(define q (delay (if leave (leave 'left) 'finished)))
(display (call-with-current-continuation (lambda (k) (set! leave k) (force q))))
(newline)
(set! leave #f)
(display (force q))
(newline)

; => (inner inner 2)
; => left
; => finished
