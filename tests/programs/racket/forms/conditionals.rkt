#lang racket/base
(map (lambda (v) (if v 'yes 'no)) (list 0 '() "" #f (void)))
(define (price item)
  (cond [(assq item '((tea . 3) (cake . 5))) => cdr]
        [(memq item '(water air))]
        [else (display "no ") (displayln item) #f]))
(price 'cake)
(price 'water)
(price 'soup)
(define (kind v)
  (case v
    [(1 2 3) 'small]
    [(a e) 'vowel]
    [("one" #\1) 'spelt]
    [else 'other]))
(map kind (list 2 'e (string-append "o" "ne") #\1 2.0))
(list (and) (or) (and 1 2) (or #f 3) (and #f (car '())))
(when (> 2 1) (displayln "when") 'last)
(unless (> 2 1) 'never)
(cond [#f 1])
(begin0 'first (displayln "second"))
(list (begin 1 2))
(begin 'both 'print)
; => '(yes yes yes no yes)
; => 5
; => '(water air)
; => no soup
; => #f
; => '(small vowel spelt spelt other)
; => '(#t #f 2 3 #f)
; => when
; => 'last
; => second
; => 'first
; => '(2)
; => 'both
; => 'print
