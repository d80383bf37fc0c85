#lang racket
(define letters (vector 'a 'b 'c 'd))
(map sequence->list
     (list (in-vector letters) (in-vector letters 1 3) (in-vector letters 3 -1 -2)
           (in-vector letters 4) (in-string "word" 1 #f 2) (in-list '(1 2)) (in-value 1)))
(for/list ([bounds '((5) (3 1) (1 3 -1) (0 4 0) (4 0 -1))])
  (with-handlers ([exn:fail:contract? (lambda (e) 'refused)]) (apply in-vector letters bounds)))

; A sequence is not the data that it walks.
(list (list? (in-list '())) (vector? (in-vector letters)) (string? (in-string "")) (null? (in-hash (hash))))

(define unbounded (in-range 0 +nan.0))
(list (sequence->list unbounded) (range 3 +nan.0 -1) (range +nan.0 3))

; The first sequences come before the totals, and the inner ones after.
(define (noisy name value) (display name) value)
(for/fold ([sum (noisy 'sum 0)]) ([x (noisy 'x '(1))] [y (in-range (noisy 'y 1))]) (+ sum x y))
(for*/fold ([sum (noisy 'sum 0)]) ([x (noisy 'x '(1))] [y (noisy 'y '(2))]) (+ sum x y))
(for/fold ([sum (noisy 'sum 0)]) (#:when (noisy 'when #t) [x (noisy 'x '(1))]) (+ sum x))

; => '((a b c d) (b c) (d b) () (#\o #\d) (1 2) (1))
; => '(refused refused refused refused refused)
; => '(#f #f #f #f)
; => '(() () ())
; => xysum1
; => xsumy3
; => sumwhenx1
