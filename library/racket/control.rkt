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

(define (const x)
  (define (const . ignored) x)
  const)

(define (negate f)
  (%check 'negate procedure? "a function" f)
  (%composed not f))

(define compose
  (case-lambda
    [() values]
    [(f) (%check 'compose procedure? "a function" f) f]
    [(f g) (%composed (compose f) (compose g))]
    [(f . more) (compose f (apply compose more))]))

(define (compose1 . functions)
  (for-each (lambda (f) (%check 'compose1 procedure? "a function" f)) functions)
  (for-each (lambda (f) (%check-function 'compose1 f 1))
            (drop-right functions (min 1 (length functions))))
  (apply compose functions))

; The result takes what g takes, since curry and the library's checks go by that. The parameters of
; a lambda are fixed in its text, so each common number of them has a line.
(define (%composed f g)
  (define (takes? count) (procedure-arity-includes? g count))
  (define (call arguments) (%spread f (apply g arguments)))
  (cond [(takes? 0)
         (if (takes? 1)
             (let ([composed (lambda all (call all))]) composed)
             (let ([composed (lambda () (%spread f (g)))]) composed))]
        [(takes? 1)
         (if (takes? 2)
             (let ([composed (lambda (a . more) (call (cons a more)))]) composed)
             (let ([composed (lambda (a) (%spread f (g a)))]) composed))]
        [(takes? 2)
         (if (takes? 3)
             (let ([composed (lambda (a b . more) (call (list* a b more)))]) composed)
             (let ([composed (lambda (a b) (%spread f (g a b)))]) composed))]
        [(and (takes? 3) (not (takes? 4)))
         (let ([composed (lambda (a b c) (%spread f (g a b c)))]) composed)]
        [else (let ([composed (lambda (a b c . more) (call (list* a b c more)))]) composed)]))

; The first step calls the function only if it could take no more; later ones, as soon as it can.
(define (curry f . given)
  (%curry 'curry f given append))

(define (curryr f . given)
  (%curry 'curryr f given (lambda (earlier later) (append later earlier))))

(define (%curry who f given combine)
  (%check who procedure? "a function" f)
  (define (takes? count) (procedure-arity-includes? f count))
  (define (has-room? count extra)
    (for/or ([more (in-range extra 17)]) (takes? (+ count more))))
  (define (step arguments is-first)
    (define count (length arguments))
    (if (or (and (takes? count) (not is-first)) (not (has-room? count 1)))
        (apply f arguments)
        (waiting arguments count #f)))
  ; It takes no more arguments than f has room for.
  (define (waiting arguments count is-first)
    (define (go-on more) (step (combine arguments more) is-first))
    (cond [(has-room? count 3) (lambda more (go-on more))]
          [(takes? (+ count 2))
           (case-lambda [() (go-on '())] [(a) (go-on (list a))] [(a b) (go-on (list a b))])]
          [else (case-lambda [() (go-on '())] [(a) (go-on (list a))])]))
  (if (null? given) (waiting '() 0 #t) (step given #t)))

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
  (%check-function 'call-with-values producer 0)
  (%check 'call-with-values procedure? "a function" consumer)
  (%spread consumer (producer)))

; A promise drops its function once it is forced, and with it all that the function kept alive. In
; its place is then 'running, 'failed if the value is what was raised, or false.
(struct promise (function value) #:mutable)

(define (%delay function) (promise function #f))

(define (force p)
  (cond [(not (promise? p)) p]
        [(not (promise-function p)) (promise-value p)]
        [(symbol? (promise-function p)) (%unfinished p)]
        [else
         ; The test only takes note. It accepts nothing, so an error keeps its place in the text.
         (with-handlers ([(lambda (raised) (%settle! p 'failed raised) #f) void])
           (define function (promise-function p))
           (set-promise-function! p 'running)
           (%settle! p #f (function)))]))

(define (%unfinished p)
  (if (eq? (promise-function p) 'failed)
      (raise (promise-value p))
      (%fail-plainly "force: the promise needs its own value, or a jump has left it")))

(define (%settle! p state value)
  (set-promise-function! p state)
  (set-promise-value! p value)
  value)

(define (promise-forced? p)
  (%check 'promise-forced? promise? "a promise" p)
  (or (not (promise-function p)) (eq? (promise-function p) 'failed)))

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
