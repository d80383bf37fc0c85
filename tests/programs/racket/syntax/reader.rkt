; A comment may come before the language line.
#lang racket
'|two words|
(symbol->string '|two words|)
(list 'Mixed 'mixed (eq? 'Mixed 'mixed) (eq? 'abc '|abc|))
'(1 . 2)
'(1 2 . (3 . 4))
'(a . (b . ()))
'[a {b c}]
(define xs '(2 3))
`(1 ,(length xs) ,@xs end)
`(head . ,xs)
`#(0 ,@xs)
#(1 "two" #\3)
#| a block #| nested |# comment |#
(+ 1 #;(a datum comment) 2)
(list #\a #\space #\newline #\( #\λ)
(string-length "a\tb\\c\"d\n")
(list #t #f #true #false -7 +7 6/4 .5 1e3)
; => '|two words|
; => "two words"
; => '(Mixed mixed #f #t)
; => '(1 . 2)
; => '(1 2 3 . 4)
; => '(a b)
; => '(a (b c))
; => '(1 2 2 3 end)
; => '(head 2 3)
; => '#(0 2 3)
; => '#(1 "two" #\3)
; => 3
; => '(#\a #\space #\newline #\( #\λ)
; => 8
; => '(#t #f #t #f -7 7 3/2 0.5 1000.0)
