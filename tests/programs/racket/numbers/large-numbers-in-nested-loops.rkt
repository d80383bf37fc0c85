#lang racket
; A loop goes back to small integers after a large one, and the loops around it must not assume so.
(define (mix n)
  (let outer ([i 0] [big n] [sum 0])
    (if (= i 4)
        (list big sum)
        (let* ([next (* big big)]
               [inner (let loop ([j 0] [h 1])
                        (if (= j 3) h (loop (+ j 1) (modulo (* h 4611686018427387903) 1000003))))])
          (outer (+ i 1) (+ next 1) (+ sum inner (if (> next 100) 1 0)))))))
(mix 30)
(mix 1)
; => '(434310638641864388712026 1248272)
; => '(677 1248269)
