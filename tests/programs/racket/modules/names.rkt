#lang racket
; A program's own names hide neither the library's from the library, nor the forms' from the forms.
(define (reverse xs) 'mine)
(define (append . all) 'mine)
(define (%first x) 'mine)
(define equal? 0)
(for/list ([i 2]) `(,@(list i) ,i))
(match '(a) [(list 'a) (case 'b [(b) (sort '(2 1) <)])])
(let ([if list] [else #f] [quote -]) (cond [else 1] [#t (if 1 2 '3)]))
(define (when a) (* a 2))
(when 4)
(define (defaults x [when when] [y (when x)]) y)
(defaults 2)
(list (+) (*) (apply + '()) (eq? "same" (car '("same"))) (eq? first first) map (let ([named (lambda () 1)]) named))
`(1 `(2 ,(3 ,(+ 2 2))) #(,@'(5)) . ,(+ 3 3))
; => '((0 0) (1 1))
; => '(1 2)
; => '(1 2 -3)
; => 8
; => 4
; => '(0 1 0 #t #t #<procedure:map> #<procedure:named>)
; => '(1 `(2 ,(3 4)) #(5) . 6)
