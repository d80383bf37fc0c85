#lang racket
; None of these would end in reasonable time if each jump copied or walked the stack.
(define (has-zero? xs) (let/cc return (for-each (lambda (x) (when (= x 0) (return #t))) xs) #f))
(define (helper k) (k 1))
(define (down n)
  (if (= n 0)
      0
      (+ (if (has-zero? '(1 0)) 1 0)
         (call/cc (lambda (k) (helper k)))
         (with-handlers ([number? values]) (raise 1))
         (down (- n 1))
         0)))
(down 300000)

; Captures that are still running share their copies of the stack.
(define kept '())
(define (nest n) (if (= n 0) ((cadr kept) 0) (+ 1 (let/cc k (set! kept (cons k kept)) (nest (- n 1))))))
(nest 100000)
; => 900000
; => 99999
