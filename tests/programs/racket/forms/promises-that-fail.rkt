#lang racket
(define (outcome promise) (with-handlers ([(lambda (raised) #t) values]) (force promise)))
(define inner (delay (display "once ") (car '())))
(define outer (delay (force inner)))
(list (eq? (outcome outer) (outcome inner)) (promise-forced? outer) (exn:fail:contract? (outcome outer)))
(define thrower (delay (raise 'thrown)))
(list (outcome thrower) (outcome thrower))
(define circular (delay (force circular)))
(list (exn:fail? (outcome circular)) (exn:fail:contract? (outcome circular)))

; => once '(#t #t #t)
; => '(thrown thrown)
; => '(#t #f)
