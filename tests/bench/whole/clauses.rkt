#lang racket
; portable
; Decides generated formulas by unit propagation and backtracking, in continuation-passing style.

(define seed 7)
(define (pick n)
  (set! seed (modulo (* seed 48271) 2147483647))
  (modulo seed n))

(define (literal variables) (* (+ 1 (pick variables)) (- (* 2 (pick 2)) 1)))

(define (formula variables size)
  (if (= size 0)
      '()
      (let* ([a (literal variables)] [b (literal variables)] [c (literal variables)])
        (cons (list a b c) (formula variables (- size 1))))))

(define (without x xs)
  (cond [(null? xs) '()]
        [(= x (car xs)) (without x (cdr xs))]
        [else (cons (car xs) (without x (cdr xs)))]))

(define (assume x clauses)
  (map (lambda (clause) (if (memv (- x) clause) (without (- x) clause) clause))
       (filter (lambda (clause) (not (memv x clause))) clauses)))

(define (shortest clauses)
  (let loop ([best (car clauses)] [more (cdr clauses)])
    (cond [(null? more) best]
          [(< (length (car more)) (length best)) (loop (car more) (cdr more))]
          [else (loop best (cdr more))])))

(define (solve clauses chosen succeed fail)
  (if (null? clauses)
      (succeed chosen)
      (let ([clause (shortest clauses)])
        (define (try x fail) (solve (assume x clauses) (cons x chosen) succeed fail))
        (cond [(null? clause) (fail)]
              [(null? (cdr clause)) (try (car clause) fail)]
              [else (try (car clause) (lambda () (try (- (car clause)) fail)))]))))

(define (survey count)
  (let loop ([i 0] [solved 0] [chosen 0])
    (if (= i count)
        (list solved chosen)
        (let ([answer (solve (formula 60 255) '() length (lambda () #f))])
          (loop (+ i 1) (if answer (+ solved 1) solved) (+ chosen (or answer 0)))))))

(display (survey 50))
(newline)
