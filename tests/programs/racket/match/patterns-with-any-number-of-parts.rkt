#lang racket
(for/list ([value '(1 (2 3))]) (match value [(or) 'never] [(list (and) ...) 'list] [(not) 'other]))
(match 7 [(and (and) (not) n) n])
(match 17 [(app (lambda (n) (quotient/remainder n 5)) whole left) (list whole left)])
(for/list ([n '(2.0 3 1)]) (match n [(== 2 =) 'two] [(== 2 <) 'more] [_ 'less]))

; => '(other list)
; => 7
; => '(3 2)
; => '(two more less)
