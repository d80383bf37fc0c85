#lang racket
; However a float travels, it is the same object at the end.
(define (grow n x) (if (= n 0) (list (eq? x x) (memq x (list 1 x))) (grow (- n 1) (* x 1.5))))
(grow 3 2.0)
(define (half n x) (if (= n 0) (/ x 2.0) (half (- n 1) (+ x 1.0))))
(let ([y (half 2 1.0)]) (list (eq? y y) (assq y (list (cons y 'found)))))
(struct body (mass) #:mutable)
(define (weigh b n) (set-body-mass! b (* (body-mass b) 2.0)) (if (= n 0) b (weigh b (- n 1))))
(let ([b (weigh (body 1.0) 2)]) (eq? (body-mass b) (body-mass b)))
(define v (make-vector 2 (half 1 1.0)))
(eq? (vector-ref v 0) (vector-ref v 1))
(define (remember n x)
  (if (= n 0)
      (let ([table (make-hasheq)]) (hash-set! table x 'kept) (hash-ref table x 'lost))
      (remember (- n 1) (+ x 0.25))))
(remember 3 1.0)
(define (same? test n x) (if (= n 0) (test x x) (same? test (- n 1) (- x 0.5))))
(map (lambda (test) (same? test 2 4.0)) (list eq? eqv? <))
(define (choose n x) (let ([y (if (> n 0) (* x 2.0) (* x 3.0))]) (if (> n 5) (choose (- n 1) y) (eq? y y))))
(choose 7 1.0)
; => '(#t (6.75))
; => '(#t (1.5 . found))
; => #t
; => #t
; => 'kept
; => '(#t #t #f)
; => #t
