#lang racket
(define (show thunk) (with-handlers ([exn:fail? (lambda (e) (writeln (exn-message e)))]) (thunk)))
(show (lambda () (raise-argument-error 'move "integer?" 2 'left "up" 1.5)))
(show (lambda () (raise-argument-error 'move "integer?" 0 'left)))
(show (lambda () (raise-type-error 'move "integer" 0 'left 2 3)))
(show (lambda () (raise-syntax-error #f "no body" 'lambda)))
(show (lambda () (raise-syntax-error 'parse "not a name" '(with 1) 1 '() "; try again")))

(struct exn:lost exn:fail (where))
(for/list ([thunk (list (lambda () (exn:lost 'message (current-continuation-marks) 1))
                        (lambda () (make-exn:fail "message" #f))
                        (lambda () (raise-argument-error 'move "integer?" 2 'left))
                        (lambda () (random 1/2 5/2))
                        (lambda () (random-seed (expt 2 31))))])
  (with-handlers ([exn:fail:contract? (lambda (e) 'refused)]) (thunk)))

; => "move: contract violation\n  expected: integer?\n  given: 1.5\n  argument position: 3rd\n  other arguments...:\n   'left\n   \"up\""
; => "move: contract violation\n  expected: integer?\n  given: 'left"
; => "move: expected argument of type <integer>; given: 'left; other arguments: 2 3"
; => "?: no body\n  in: lambda"
; => "parse: not a name\n  at: 1\n  in: (with 1); try again"
; => '(refused refused refused refused refused)
