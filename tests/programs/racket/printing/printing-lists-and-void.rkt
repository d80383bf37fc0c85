#lang racket
'()
'sym
(list 1 "two" #\3 'four (list 5.0 #t))
(cons 1 2)
(list (vector 1 'a) (box 'b))
(vector)
(box (list 1))
''a
'(1 'a `(b ,c ,@d))
(write ''a)
(newline)
(display '(1 "two" #\3 (|a b|)))
(newline)
(void)
(list (void))
(displayln (void))
(define (double n) (* 2 n))
double
(list 1 car)
; => '()
; => 'sym
; => '(1 "two" #\3 four (5.0 #t))
; => '(1 . 2)
; => '(#(1 a) #&b)
; => '#()
; => '#&(1)
; => ''a
; => '(1 'a `(b ,c ,@d))
; => (quote a)
; => (1 two 3 (a b))
; => '(#<void>)
; => #<void>
; => #<procedure:double>
; => '(1 #<procedure:car>)
