#lang racket
(define edges (list 0 1 -1 5 -5 (- (expt 2 62) 1) (- (expt 2 62)) (expt 2 62) (- (expt 3 50))))
(define (agree? f g seconds)
  (for*/and ([a edges] [b seconds]) (equal? (f a b) (g a b))))
(agree? (λ (a n) (arithmetic-shift a n)) (λ (a n) (floor (* a (expt 2 n)))) (range -130 131))
(list (arithmetic-shift 3 61) (arithmetic-shift -7 (- (expt 10 30))) (arithmetic-shift 0 1000000))

; Only the last function uses more than the low bits of its product.
(define (next s) (modulo (+ (* s 6364136223846793005) 1442695040888963407) 4294967296))
(define (mix s) (bitwise-and 65535 (- (* s s s) 9)))
(define (both s) (let ([cube (* s s s)]) (list (bitwise-and cube 255) (bitwise-and cube -256) (modulo cube 1000))))
(let loop ([i 0] [s 1]) (if (= i 20) (list s (mix s) (both s)) (loop (+ i 1) (next s))))
(map (λ (s) (modulo (* s 3) 8)) '(5 2.0 -3))

; Small numbers take short cuts, which must end where they stop being small.
(for/list ([n '(0 1 39 40 63 64)]) (expt -3 n))
(list (/ -6 4) (/ 6 -4) (/ (- (expt 2 62)) 6) (+ 1/6 1/3) (* 2147483648/3 2147483648) (gcd -12 18))
(map inexact->exact '(-0.0 2.5 999999999999999872.0 -4611686018427387904.0 1e19))
(map integer-sqrt '(0 15 16 999999961946175 999999961946176 1000000025191728 24.0))
; => #t
; => '(6917529027641081856 -1 0)
; => '(4207356245 49636 (237 74477974724168647046606405888 125))
; => '(7 6.0 7)
; => '(1 -3 -4052555153018976267 12157665459056928801 -1144561273430837494885949696427 3433683820292512484657849089281)
; => '(-3/2 -3/2 -2305843009213693952/3 1/2 4611686018427387904/3 6)
; => '(0 5/2 999999999999999872 -4611686018427387904 10000000000000000000)
; => '(0 3 4 31622775 31622776 31622776 4.0)
