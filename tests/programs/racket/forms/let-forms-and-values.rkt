#lang racket
(define x 1)
(let ([x 10] [y x]) (list x y))
(let* ([x 10] [y x] [x (+ x y)]) (list x y))
(letrec ([ping (lambda (n) (if (= n 0) 'ping (pong (- n 1))))]
         [pong (lambda (n) (if (= n 0) 'pong (ping (- n 1))))])
  (ping 7))
(local [(define side 4) (define (area) (* side side))] (area))
(let digits ([n 9051] [acc '()])
  (if (zero? n) acc (digits (quotient n 10) (cons (remainder n 10) acc))))
(set! x (+ x 1))
x
(define (divide a b) (values (quotient a b) (remainder a b)))
(define-values (q r) (divide 47 5))
(list q r)
(let-values ([(q r) (divide 9 2)] [(old) (values q)]) (list q r old))
(divide 20 6)
(values)
; => '(10 1)
; => '(20 10)
; => 'pong
; => 16
; => '(9 0 5 1)
; => 2
; => '(9 2)
; => '(4 1 9)
; => 3
; => 2
