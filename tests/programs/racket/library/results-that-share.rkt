#lang racket
(define xs (list 1 2 3 4))
(for/list ([result (list (remove 9 xs) (remq 9 xs) (remv* '(8 9) xs) (sort xs <) (sort xs >))])
  (eq? result xs))
(list (remove 2 xs) (eq? (cdr (remove 2 xs)) (cddr xs)))
(list (remove* '(1 3) xs) (eq? (cdr (remove* '(1 3) xs)) (cdddr xs)))
(remove* '(a c) '(a a b c d c c e a))
(define one (list 1))
(list (eq? one (add-between one 0)) (eq? one (remove-duplicates one)))

; Equal numbers in the text are one object, however they are spelt.
(list (memq 0.25 '(1 0.25)) (memq 1/3 '(2/6)) (memq 1e3 '(1000.0)) (memq 0.0 '(-0.0)))
(assq 36893488147419103232 '((36893488147419103232 . big)))

; => '(#t #t #t #t #f)
; => '((1 3 4) #t)
; => '((2 4) #t)
; => '(b d e)
; => '(#t #t)
; => '((0.25) (1/3) (1000.0) #f)
; => '(36893488147419103232 . big)
