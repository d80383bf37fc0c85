#lang racket
(do ([i 0 (+ i 1)] [acc '() (cons i acc)]) ((= i 3) acc) (displayln i))
(for ([name '(ann bob cy)] [mark "xy"]) (printf "~a ~a~n" name mark))
(for/list ([i (in-range 10 0 -3)]) i)
(for/list ([i 3] [v (vector 'a 'b 'c 'd)]) (cons i v))
(for/list ([n (in-list '(1 2 3 4))]) (define square (* n n)) (- square 1))
(for/fold ([sum 0]) ([v (in-vector #(1 2 3))]) (+ sum v))
(for/fold ([low 9] [high 0]) ([n '(4 7 2)]) (values (min low n) (max high n)))
(apply + 1 2 '(3 4))
(apply map list '((1 2) (a b)))
(define answer (delay (begin (displayln "working") 42)))
(displayln "delayed")
(+ (force answer) (force answer))
(force 5)
; => 0
; => 1
; => 2
; => '(2 1 0)
; => ann x
; => bob y
; => '(10 7 4 1)
; => '((0 . a) (1 . b) (2 . c))
; => '(0 3 8 15)
; => 6
; => 2
; => 7
; => 10
; => '((1 a) (2 b))
; => delayed
; => working
; => 84
; => 5
