#lang racket
(define long (range 1000000))
(equal? long (map values long))
(string-length (format "~v" long))
(hash-ref (hash long 'found) (range 1000000))
(apply + long)
(length (sort (reverse long) <))
(match long [(list _ middle ... last) (list (length middle) last)])

(define (ring size)
  (define end (box #f))
  (set-box! end (for/fold ([rest end]) ([i size]) (vector 'link rest)))
  end)
(list (equal? (ring 1) (ring 1)) (equal? (ring 5000) (ring 5000)) (equal? (ring 2) (ring 3)))
(hash-ref (hash (ring 2) 'found) (ring 2))
(define (shared depth) (if (= depth 0) '() (let ([half (shared (- depth 1))]) (cons half half))))
(equal? (shared 100) (shared 100))
(define table (make-hash))
(hash-set! table 'self table)
table
(let ([twice (list 1)] [b (box 0)]) (set-box! b (list twice b twice)) b)

(define big (for/fold ([h (hash)]) ([i 50000]) (hash-set h (list i) i)))
(define fewer (for/fold ([h big]) ([i (in-range 0 50000 2)]) (hash-remove h (list i))))
(list (hash-count big) (hash-count fewer) (hash-ref big '(4)) (hash-ref fewer '(4) #f) (apply + (hash-values fewer)))
; => #t
; => 6888892
; => 'found
; => 499999500000
; => 1000000
; => '(999998 999999)
; => '(#t #t #f)
; => 'found
; => #t
; => #0='#hash((self . #0#))
; => #0='#&(#1=(1) #0# #1#)
; => '(50000 25000 4 #f 625000000)
