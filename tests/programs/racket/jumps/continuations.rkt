#lang racket
; A continuation ends with its top-level form.
(define again #f)
(+ 1 (call/cc (lambda (k) (set! again k) 1)))
(again 10)
(define count (let/cc k (set! again k) 0))
(when (< count 2) (again (+ count 1)))
(set! count (* count 100))
count

; Each return makes a fresh binding, and an assigned variable is shared by all of them.
(define (bindings)
  (define thunks '())
  (define k #f)
  (let ([x (let/cc here (set! k here) 0)])
    (set! thunks (cons (lambda () x) thunks))
    (when (< x 2) (k (+ x 1))))
  (map (lambda (thunk) (thunk)) thunks))
(bindings)

; It brings its handlers back.
(define (handled)
  (define k #f)
  (define rounds 0)
  (define result
    (with-handlers ([symbol? (lambda (s) (list 'inner s))])
      (when (let/cc here (set! k here) #f) (raise 'late))
      'calm))
  (set! rounds (+ rounds 1))
  (if (= rounds 1) (with-handlers ([symbol? (lambda (s) 'outer)]) (k #t)) result))
(handled)

; Backtracking, with one capture inside another.
(define choices '())
(define (fail) (let ([next (car choices)]) (set! choices (cdr choices)) (next)))
(define (choose options)
  (let/cc k
    (for ([option options])
      (let/cc next
        (set! choices (cons (lambda () (next #f)) choices))
        (k option)))
    (fail)))
(let* ([a (choose '(1 2 3 4 5 6))] [b (choose '(3 4 5))] [c (choose '(5 6))])
  (if (= (+ (* a a) (* b b)) (* c c)) (list a b c) (fail)))

(call-with-values (lambda () (let/cc k (k 1 2))) list)
(with-handlers ([exn:fail? (lambda (e) 'too-late)]) ((let/ec k k) 1))
(map (lambda (f) (f (lambda (k) (k 'passed)))) (list call/cc call/ec))
; => 2
; => 11
; => 100
; => '(2 1 0)
; => '(inner late)
; => '(3 4 5)
; => '(1 2)
; => 'too-late
; => '(passed passed)
