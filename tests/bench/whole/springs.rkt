#lang racket
; portable
; Shakes a chain of springs held in vectors of floats, and multiplies polynomials held in lists.

(define (shake count steps)
  (define place (make-vector count 0.0))
  (define speed (make-vector count 0.0))
  (define (pull i)
    (let ([here (vector-ref place i)])
      (+ (- (vector-ref place (- i 1)) here) (- (vector-ref place (+ i 1)) here))))
  (vector-set! place 1 1.0)
  (do ([step 0 (+ step 1)]) ((= step steps))
    (do ([i 1 (+ i 1)]) ((= i (- count 1)))
      (vector-set! speed i (+ (vector-ref speed i) (* 0.1 (pull i)))))
    (do ([i 1 (+ i 1)]) ((= i (- count 1)))
      (vector-set! place i (+ (vector-ref place i) (* 0.1 (vector-ref speed i))))))
  (let loop ([i 0] [sum 0])
    (if (= i count) (sqrt sum) (loop (+ i 1) (+ sum (* (vector-ref speed i) (vector-ref speed i)))))))

(define (add p q)
  (cond [(null? p) q]
        [(null? q) p]
        [else (cons (+ (car p) (car q)) (add (cdr p) (cdr q)))]))

(define (multiply p q)
  (if (null? p)
      '()
      (add (map (lambda (c) (* c (car p))) q) (cons 0 (multiply (cdr p) q)))))

(define (power p n) (if (= n 0) '(1) (multiply p (power p (- n 1)))))

(define (at p x) (if (null? p) 0 (+ (car p) (* x (at (cdr p) x)))))

(define (chances rounds)
  (do ([i 0 (+ i 1)]
       [sum 0.0 (+ sum (at (power (list 0.25 0.5 (/ 1.0 (+ 4 i))) 40) 0.9))])
      ((= i rounds) sum)))

(display (map (lambda (x) (inexact->exact (round (* x 1e6)))) (list (shake 200 60000) (chances 1500))))
(newline)
