#lang racket
(define (leaves tree)
  (define return #f)
  (define (walk t)
    (cond [(pair? t) (walk (car t)) (walk (cdr t))]
          [(null? t) (void)]
          [else (let/cc here
                  (set! resume (lambda () (here (void))))
                  (return t))]))
  (define resume (lambda () (walk tree) (set! resume (lambda () (return 'done))) (resume)))
  (lambda () (call/cc (lambda (k) (set! return k) (resume)))))
(define left (leaves '((a b) (c (d)))))
(define right (leaves '(1 (2 3))))
(for/list ([i 5]) (list (left) (right)))
(define (three-times)
  (define again #f)
  (define seen '())
  (define n (+ 100 (let/cc k (set! again k) 0)))
  (set! seen (cons n seen))
  (if (< (length seen) 3) (again (length seen)) (reverse seen)))
(three-times)
(+ 1 (let/cc out (* 1000 (out 41))))
; => '((a 1) (b 2) (c 3) (d done) (done done))
; => '(100 101 102)
; => 42
