#lang racket
(define (dive n bottom)
  (if (= n 0) (bottom) (+ 1 (dive (- n 1) bottom))))
(with-handlers ([symbol? (lambda (s) (list 'caught s))])
  (dive 1000000 (lambda () (raise 'floor))))
(with-handlers ([number? (lambda (n) 'number)] [exn:fail? exn-message])
  (dive 1000000 (lambda () (error 'dive "stuck at ~a with ~s" 0 "air"))))
(with-handlers ([exn:fail? (lambda (e) 'library-error)])
  (dive 1000000 (lambda () (vector-ref (vector) 0))))
(define (relay n)
  (if (= n 0)
      (raise 0)
      (with-handlers ([number? (lambda (k) (raise (+ k 1)))]) (relay (- n 1)))))
(with-handlers ([number? values]) (relay 10000))
(define (pass n)
  (if (= n 0)
      (raise "through")
      (+ 1 (with-handlers ([number? values]) (pass (- n 1))))))
(with-handlers ([string? values]) (pass 10000))
(with-handlers ([exn:fail? exn-message]) (error "plain words:" 'sym "str" 3))
(dive 1000000 (lambda () 0))
; => '(caught floor)
; => "dive: stuck at 0 with \"air\""
; => 'library-error
; => 10000
; => "through"
; => "plain words: 'sym \"str\" 3"
; => 1000000
