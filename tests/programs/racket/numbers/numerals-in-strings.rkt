#lang racket
(map string->number '("#xFF" "#b-101" "#o17" "#d1.5" "#e1.25" "#i1/4" "#e#x1.8" "#x#i10" "#e1e3" "#i-0"))
(map string->number '("#" "#x" "#b2" "#x#x1" "#e#i1" "#e+inf.0" "#q1" ""))
(for/list ([text '("#d10" "ff" "a/4" "-.8" "1s2" "1e1" "+inf.0" "1/0" "1/" "." "-" "1.8/2")])
  (string->number text 16))
(string->number "1e11" 2)

; => '(255 -5 15 1.5 5/4 0.25 3/2 16.0 1000 -0.0)
; => '(#f #f #f #f #f #f #f #f)
; => '(10 255 5/2 -0.5 256.0 481 +inf.0 #f #f #f #f #f)
; => 8.0
