#lang racket
(define (open-account owner balance)
  (define history '())
  (define (record! change)
    (set! balance (+ balance change))
    (set! history (cons change history))
    balance)
  (define (take-out amount)
    (if (<= amount balance) (record! (- amount)) (format "~a has only ~a" owner balance)))
  (lambda (request . args)
    (case request
      [(pay-in) (apply record! args)]
      [(take-out) (apply take-out args)]
      [(statement) (list owner balance (reverse history))]
      [else (error 'account "no such request: ~a" request)])))
(define ada (open-account 'ada 50))
(define joint ada)
(define ben (open-account 'ben 5))
(ada 'pay-in 25)
(joint 'take-out 60)
(ben 'take-out 60)
(ada 'statement)
(ben 'statement)
(with-handlers ([exn:fail? exn-message]) (ben 'close))
; => 75
; => 15
; => "ben has only 5"
; => '(ada 15 (25 -60))
; => '(ben 5 ())
; => "account: no such request: close"
