#lang racket
(define mixed (list "b" 'z 2.5 '() #t #\q "a" (void) -1 'y #f 1/2))
(hash-keys (for/hash ([key mixed]) (values key 0)) #t)
(hash-values (hash 'a 'interned (string->uninterned-symbol "z") 'uninterned) #t)

; => '(#f #t #\q -1 1/2 2.5 y z "a" "b" () #<void>)
; => '(uninterned interned)
