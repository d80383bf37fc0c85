#lang racket
(struct hidden (a))
(struct shown hidden (b) #:transparent)
(struct hidden-again shown (c))
(struct still-hidden hidden-again (d))
(list (hidden 1) (shown 1 2) (still-hidden 1 2 3 4))
(writeln (shown 1 "two"))
(list (struct->vector (hidden-again 1 2 3) '?) (struct? (shown 1 2)) (struct? (hidden 1)))
(list (equal? (shown 1 2) (shown 1 2)) (hash-ref (hash (shown 1 2) 'found) (shown 1 2) 'absent))

; A cycle through a hidden field needs no label.
(define loop (box #f))
(set-box! loop (shown loop 2))
loop

(struct exn:lost exn:fail (where))
(exn:lost "lost" (current-continuation-marks) 'here)

; => (list #<hidden> (shown ... 2) (still-hidden ... 2 ...))
; => #(struct:shown ... "two")
; => '(#(struct:hidden-again ? 2 ?) #t #f)
; => '(#f absent)
; => (box (shown ... 2))
; => (exn:lost "lost" #<continuation-mark-set> ...)
