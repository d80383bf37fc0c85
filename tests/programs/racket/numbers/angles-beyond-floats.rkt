#lang racket
(define huge (expt 7 500))
(for/list ([y (list huge (- huge) (/ huge) 0)] [x (list (* 2 huge) (- huge) 0 (- huge))]) (atan y x))
(atan (/ huge) (/ huge))

; => '(0.4636476090008061 -2.356194490192345 1.5707963267948966 3.141592653589793)
; => 0.7853981633974483
