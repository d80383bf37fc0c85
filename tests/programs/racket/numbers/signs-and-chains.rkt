#lang racket
(define least (- (expt 2 62)))
(define (divisions a b) (list (quotient a b) (remainder a b) (modulo a b) (/ a b)))
(for/list ([a (list 7 -7 6 0)]) (append (divisions a 3) (divisions a -3)))
(for/list ([b (list -1 -2 least 1)]) (divisions least b))

(define (chains a b c) (list (< a b c) (<= a b c) (= a b c) (>= a b c a)))
(list (chains 1 2 3) (chains 2 2.0 2) (chains 3 1 2) (chains 1 +nan.0 2))
(list (< 9007199254740992.0 9007199254740993 9007199254740994.0) (= -9007199254740992 -9007199254740992.0))

(define classes (list char-alphabetic? char-numeric? char-whitespace? char-upper-case? char-lower-case?))
(for/list ([in-class? classes])
  (for/sum ([code 128] #:when (in-class? (integer->char code))) code))
(map char-upcase (string->list "`az{é"))
(map char-downcase (string->list "@AZ[É"))

(list (vector-copy (vector 1 2 3) 1) (vector-copy (vector 1 2 3) 3 3) (vector-map add1 (vector 1 2)))
(list (andmap + '(1 2) '(3 4)) (ormap > '(1 5) '(3 4)) (foldl list 0 '(1 2) '(3 4)) (count < '(1 5) '(3 4)))
(for-each (λ (a b) (display (- a b))) '(5 7) '(1 2))
(newline)
(< 2 1 (car '(x)))
; => '((2 1 1 7/3 -2 1 -2 -7/3) (-2 -1 2 -7/3 2 -1 -1 7/3) (2 0 0 2 -2 0 0 -2) (0 0 0 0 0 0 0 0))
; => '((4611686018427387904 0 0 4611686018427387904) (2305843009213693952 0 0 2305843009213693952) (1 0 0 1) (-4611686018427387904 0 0 -4611686018427387904))
; => '((#t #t #f #f) (#f #t #t #t) (#f #f #f #f) (#f #f #f #f))
; => '(#t #t)
; => '(4862 525 87 2015 2847)
; => '(#\` #\A #\Z #\{ #\É)
; => '(#\@ #\a #\z #\[ #\é)
; => '(#(2 3) #() #(2 3))
; => '(6 #t (2 4 (1 3 0)) 1)
; => 45
; !! :21:1: error: <: expected a number, but got 'x
