#lang racket
(define (counts f) (for/list ([n 5] #:when (procedure-arity-includes? f n)) n))
(define (three a b c) (list a b c))
(for/list ([f (list (lambda () 1) add1 cons three + -)]) (counts (compose list f)))
(map counts (list (negate even?) (negate <) (compose1 add1 add1 expt)))
(map counts (list (curry cons) (curry cons 1) (curryr three 1) (curry + 1)))
((curry (compose - *) 2) 3)
((curry (negate zero?)) 0)
((curry (curry three 1)) 2 3)
(((curry (compose reverse three) 1) 2) 3)

; => '((0) (1) (2) (3) (0 1 2 3 4) (1 2 3 4))
; => '((1) (1 2 3 4) (2))
; => '((0 1 2) (0 1) (0 1 2) (0 1 2 3 4))
; => -6
; => #f
; => '(1 2 3)
; => '(3 2 1)
