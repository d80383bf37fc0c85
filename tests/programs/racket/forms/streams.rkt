#lang sicp
; differs from Racket, which lacks this language unless it is installed.
(define (from n) (cons-stream n (from (inc n))))
(define (stream-ref s n) (if (= n 0) (car s) (stream-ref (force (cdr s)) (dec n))))
(stream-ref (from 0) 50)
(define queue (list 'a))
(if (pair? queue) (set-cdr! queue queue))
queue
(list (list? queue) (let ((p (cons 1 2))) (set-car! p 3) (car p)))
; => 50
; => #0=(a . #0#)
; => (#f 3)
