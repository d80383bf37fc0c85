; Functions on functions, several values, promises, and the clock.
;
; The library is written in the Racket notation. Each definition starts in the first column, and is
; compiled only into the programs that reach it. Names with a % are its own, or primitives from
; frontend/racket/spellings.c; no program sees them.

(define true #t)
(define false #f)
(define (false? value) (not value))

(define void
  (case-lambda
    [() (when #f #f)]
    [(a) (void)]
    [(a b) (void)]
    [all (void)]))

(define (boolean=? a b)
  (%check 'boolean=? boolean? "a boolean" a)
  (%check 'boolean=? boolean? "a boolean" b)
  (eq? a b))

(define (xor a b) (if a (and (not b) a) b))

(define (%check who ok? what value)
  (unless (ok? value) (%expected who what value)))

(define (%check-function who f count)
  (unless (and (procedure? f) (procedure-arity-includes? f count))
    (%wrong-function who f count)))

(define (%wrong-function who f count)
  (%expected who (%join (list "a function that takes " (%text count 0)
                              (if (= count 1) " argument" " arguments"))) f))

(define call/cc call-with-current-continuation)
(define call/ec call-with-escape-continuation)

(define (identity x) x)

(define (const x) (lambda ignored x))

(define (negate f)
  (%check 'negate procedure? "a function" f)
  (lambda arguments (not (apply f arguments))))

(define compose
  (case-lambda
    [() values]
    [(f) (%check 'compose procedure? "a function" f) f]
    [(f g)
     (compose f)
     (compose g)
     (define (composed . arguments) (%spread f (apply g arguments)))
     composed]
    [(f . more) (compose f (apply compose more))]))

(define (compose1 . functions)
  (for-each (lambda (f) (%check-function 'compose1 f 1))
            (drop-right functions (min 1 (length functions))))
  (apply compose functions))

; The first step calls the function only if it could take no more; later ones, as soon as it can.
(define (curry f . given)
  (%curry 'curry f given append))

(define (curryr f . given)
  (%curry 'curryr f given (lambda (earlier later) (append later earlier))))

(define (%curry who f given combine)
  (%check who procedure? "a function" f)
  (define (takes? count) (procedure-arity-includes? f count))
  (define (needs-more? count)
    (for/or ([more (in-range 1 17)]) (takes? (+ count more))))
  (define (step arguments is-first)
    (define count (length arguments))
    (if (or (not (needs-more? count)) (and (takes? count) (not is-first)))
        (apply f arguments)
        (lambda more (step (combine arguments more) #f))))
  (if (null? given)
      (lambda arguments (step arguments #t))
      (step given #t)))

; Several values travel as a tuple.
(define values
  (case-lambda
    [(a) a]
    [(a b) (%tuple a b)]
    [(a b c) (%tuple a b c)]
    [all (%list->tuple all)]))

(define (%spread f result)
  (if (%tuple? result) (apply f (%parts result)) (f result)))

(define (call-with-values producer consumer)
  (%check 'call-with-values procedure? "a function" consumer)
  (%spread consumer (producer)))

; A promise drops its function once it has a value, and with it all that the function kept alive.
(struct promise (function value) #:mutable)

(define (%delay function) (promise function #f))

(define (force p)
  (cond [(not (promise? p)) p]
        [(promise-function p)
         => (lambda (function)
              (set-promise-function! p %forced-twice)
              (define value (function))
              (set-promise-value! p value)
              (set-promise-function! p #f)
              value)]
        [else (promise-value p)]))

(define (%forced-twice)
  (%fail "force: the promise needs its own value, or has failed before"))

(define (promise-forced? p)
  (%check 'promise-forced? promise? "a promise" p)
  (not (promise-function p)))

(define (current-inexact-milliseconds) (%clock #f))
(define (current-milliseconds) (exact-floor (%clock #f)))
(define (current-seconds) (quotient (current-milliseconds) 1000))
(define (current-process-milliseconds) (exact-floor (%clock #t)))

(define (%time thunk)
  (define cpu (current-process-milliseconds))
  (define real (current-milliseconds))
  (define result (thunk))
  (printf "cpu time: ~a real time: ~a gc time: 0\n"
          (- (current-process-milliseconds) cpu)
          (- (current-milliseconds) real))
  result)

(define (exit [status 0])
  (%exit (if (and (exact-integer? status) (< 0 status 256)) status 0)))
