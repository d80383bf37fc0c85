#lang r5rs
; A pair that may change is read where the program says, before or after the call.
(define (show x) (display x) (newline))
(define cell (list 0))
(define (sum n) (if (= n 0) 0 (begin (set-car! cell n) (+ (sum (- n 1)) (car cell)))))
(show (sum 4))
(define (collect n)
  (if (= n 0) '() (begin (set-cdr! cell n) (let ((rest (collect (- n 1)))) (cons (cdr cell) rest)))))
(show (collect 3))
(define (bump! p) (set-car! p 9) 1)
(let ((p (cons 1 2))) (show (+ (car p) (bump! p))))
(let ((p (cons 1 2))) (show (+ (bump! p) (car p))))
(define (spoil! s) (string-set! s 0 #\z) "!")
(let ((s (make-string 2 #\a))) (show (string-append (string-append s "b") (spoil! s))))
; => 4
; => (1 1 1)
; => 2
; => 10
; => aab!
