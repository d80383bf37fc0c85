;; layer plai
; What #lang plai adds: its own error, and its tests.

(define error plai-error)

; Even a mistake in the use of error becomes one of plai's.
(define (plai-error head . more)
  (define origin (%caller))
  (define message (with-handlers ([exn:fail? exn-message]) (%error-message 'error head more)))
  (%raise (exn:plai message (continuation-mark-set)) origin))

(define (%wrong-field message value origin)
  (%raise (%tuple 0 (%concatenate message (%brief value))) origin))

(define (%wrong-type type value)
  (%fail-plainly
   (%join (list "type-case: expected a value of the type " type ", but got " (%brief value)))))

(define %only-errors (box #f))
(define %halts (box #f))
(define %ignores-messages (box #f))
(define %epsilon (box 0.01))

(define (%switch who setting wanted)
  (%check who boolean? "a boolean" wanted)
  (set-box! setting (eq? wanted #t)))

(define (print-only-errors [wanted #t]) (%switch 'print-only-errors %only-errors wanted))
(define (halt-on-errors [wanted #t]) (%switch 'halt-on-errors %halts wanted))

(define plai-ignore-exn-strings
  (case-lambda
    [() (unbox %ignores-messages)]
    [(wanted) (%switch 'plai-ignore-exn-strings %ignores-messages wanted)]))

(define test-inexact-epsilon
  (case-lambda
    [() (unbox %epsilon)]
    [(distance) (set-box! %epsilon (+ distance 0))]))

; Tests see the fields even of opaque structs.
(define (%revealing f a b)
  (%reveal #t)
  (define result (f a b))
  (%reveal #f)
  result)

(define (equal~? a b)
  (or (%revealing equal? a b)
      (and (number? a) (number? b) (or (flonum? a) (flonum? b))
           (< (abs (- a b)) (unbox %epsilon)))))

(define (%report kind expression line expected given)
  (define (shown value manner) (%revealing %text value manner))
  (define is-good (eq? kind 'good))
  (unless (and is-good (unbox %only-errors))
    (define text
      (%join (append (list (symbol->string kind) " " (%text expression 1)
                           " at line " (%text line 0) "\n  expected: ")
                     (if (eq? kind 'exception)
                         (list (shown expected 0) "\n" given "\n\n")
                         (list (shown expected 2) "\n  given: " (shown given 2) "\n\n")))))
    (if is-good (%put text 0) (%put-error text)))
  (when (and (not is-good) (unbox %halts))
    (%fail-plainly "a test failed, and halt-on-errors is on")))

(define (%single value)
  (if (%tuple? value) (%fail "expected one value, but got several") value))

; The thunk's value, or the exn that it raises.
(define (%outcome thunk)
  (with-handlers ([exn? values]) (thunk)))

; `judge` gets the outcome, if that is a value or one of plai's errors. It gives the kind of the
; report and what was expected.
(define (%run-test thunk judge expression line)
  (define given (%outcome thunk))
  (define verdict
    (cond [(%tuple? given) (%outcome (lambda () (%single given)))]
          [(and (exn? given) (not (exn:plai? given))) (cons 'exception '<no-expected-value>)]
          [else (%outcome (lambda () (judge given)))]))
  (if (exn? verdict)
      (%report 'pred-exception expression line '<no-expected-value> (exn-message verdict))
      (%report (car verdict) expression line (cdr verdict)
               (if (exn? given) (exn-message given) given))))

(define (%kind holds) (if holds 'good 'bad))

(define (%test thunk get-expected expression line)
  (define (judge given)
    (define expected (%single (get-expected)))
    (cons (if (exn? given) 'exception (%kind (equal~? given expected))) expected))
  (%run-test thunk judge expression line))

(define (%test/pred thunk get-predicate expression line predicate)
  (define (judge given)
    (cons (if (exn? given) 'exception (%kind ((get-predicate) given))) predicate))
  (%run-test thunk judge expression line))

(define (%test/exn thunk get-part expression line)
  (define (judge given)
    (define part (get-part))
    (define (mentions-part?)
      (%check 'test/exn string? "a string" part)
      (string-contains? (exn-message given) part))
    (cons (%kind (and (exn? given) (or (unbox %ignores-messages) (mentions-part?)))) part))
  (%run-test thunk judge expression line))
