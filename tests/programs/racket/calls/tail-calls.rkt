#lang plai
; flags: --max-stack=1M --max-heap=64M
(define-type Job [done] [more (left number?)])
(define (a n . rest) (if (= n 0) 'finished (apply b (- n 1) rest)))
(define (b n [unused 0]) (match (list n) [(list (? number? ms) ...) (c (car ms))]))
(define (c n) (type-case Job (more n) [done () 0] [more (m) (d m)]))
(define d (case-lambda [(n) (d n n)] [(n m) (cond [n => e])]))
(define (e n) (with-handlers ([number? f]) (raise n)))
(define (f n) (let-values ([(m k) (values n 0)]) (do ([i 0 (+ i 1)]) ((= i 1) (g m)))))
(define (g n) (case n [(-1) 0] [else (unless #f (ormap h (list n)))]))
(define (h n) (call-with-values (lambda () n) (compose a values)))
(a 300000)
; => 'finished
