#lang racket
(define (changing walk)
  (define v (vector 1 2 3))
  (walk (lambda (item . others) (vector-set! v 2 'new) item) v))
(changing vector-map)
(changing vector-filter)
(changing (lambda (f v) (vector-map f v v)))
(changing (lambda (f v) (for/list ([item (in-vector v 1)]) (f item))))

; Whichever key comes first, it changes the other one.
(define (other key) (if (eq? key 'a) 'b 'a))
(define (visits walk change!)
  (define table (make-hash '((a . old) (b . old))))
  (walk table (lambda (key value) (change! table (other key)) value)))
(define (renew! table key) (hash-set! table key 'new))
(define (by-for table f) (for/list ([(key value) table]) (f key value)))
(define (in-order table f) (hash-map table f #t))
(for/list ([walk (list by-for hash-map in-order)]) (list (visits walk renew!) (visits walk hash-remove!)))

(define table (make-hash))
(define keys (in-hash-keys table))
(define key (vector 1))
(hash-set! table key 'late)
(vector-set! key 0 2)
(sequence->list keys)

; A function is not called once the call is known to be wrong.
(define (noisy value) (display value) value)
(with-handlers ([exn:fail:contract? (lambda (e) 'refused)]) (hash-update! (hash 1 2) 1 noisy))
(with-handlers ([exn:fail:contract? (lambda (e) 'refused)]) (build-string 3 noisy))

; => '#(1 2 new)
; => '#(1 2 new)
; => '#(1 2 new)
; => '(2 new)
; => '(((old new) (old)) ((old new) (old)) ((old old) (old old)))
; => '(#(2))
; => 'refused
; => 0'refused
