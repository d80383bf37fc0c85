#lang racket
(struct point (x y))
(define (describe v)
  (match v
    [0 'zero]
    [(or "yes" #\y #t) 'agreed]
    ['stop 'stopped]
    ['() 'nothing]
    [(? number? n) #:when (> n 100) 'large]
    [(and n (? number?) (not 13)) (list 'number n)]
    [(point 0 y) (list 'on-axis y)]
    [(point _ _) 'point]
    [(vector a b) (list b a)]
    [`(let ([,names ,inits] ...) ,body) (list names inits body)]
    [`(neg ,e) (list 'minus e)]
    [(list 'sum (? number? ns) ...) (apply + ns)]
    [(list 'path steps ... end) (list end steps)]
    [(list-rest 'call f args) (list f args)]
    [(cons a b) (list 'pair a b)]
    [_ 'unknown]))
(for ([v (list 0 "yes" #\y 'stop '() 500 7 13 (point 0 2) (point 1 2) (vector 1 2) (vector 1)
               '(let ([a 1] [b 2]) a) '(neg x) '(sum) '(sum 1 2 3) '(sum 1 x) '(path a b c)
               '(call f 1 2) '(1 . 2))])
  (println (describe v)))
; => 'zero
; => 'agreed
; => 'agreed
; => 'stopped
; => 'nothing
; => 'large
; => '(number 7)
; => 'unknown
; => '(on-axis 2)
; => 'point
; => '(2 1)
; => 'unknown
; => '((a b) (1 2) a)
; => '(minus x)
; => 0
; => 6
; => '(pair sum (1 x))
; => '(c (a b))
; => '(f (1 2))
; => '(pair 1 2)
