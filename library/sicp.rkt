;; layer sicp
; What #lang sicp and #lang r5rs add.

(define nil '())
(define the-empty-stream '())
(define stream-null? null?)
(define force %r5rs-force)
(define random %sicp-random)
(define (inc n) (+ n 1))
(define (dec n) (- n 1))

; In microseconds.
(define (runtime) (exact-floor (* 1000 (%clock #f))))
