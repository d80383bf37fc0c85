; Raising errors, and the structs that handlers get them as.

(struct continuation-mark-set ())
(struct exn (message continuation-marks) #:transparent)
(struct exn:fail exn () #:transparent)
(struct exn:fail:contract exn:fail () #:transparent)
(struct exn:fail:contract:divide-by-zero exn:fail:contract () #:transparent)
(struct exn:fail:contract:arity exn:fail:contract () #:transparent)
(struct exn:fail:contract:variable exn:fail:contract () #:transparent)
(struct exn:fail:user exn:fail () #:transparent)
(struct exn:fail:syntax exn:fail (exprs) #:transparent)
(struct exn:misc:match exn:fail () #:transparent)
(struct exn:plai exn:fail () #:transparent)

(define make-exn exn)
(define make-exn:fail exn:fail)
(define make-exn:fail:contract exn:fail:contract)
(define make-exn:fail:user exn:fail:user)
(define (current-continuation-marks) (continuation-mark-set))

(define (raise value [barrier? #t]) (%raise value (%caller)))

; The runtime raises its errors as a tuple of an RcfFailure and a message, and so may the library.
(define (%fail message) (%raise (%tuple 0 message) (%caller)))

; For an error that is no exn:fail:contract.
(define (%fail-plainly message) (raise (exn:fail message (continuation-mark-set))))

; What a handler gets, of all that %caught gives.
(define (%raised caught)
  (define value (car caught))
  (if (%tuple? value)
      ((case (%tuple-ref value 0)
         [(0 5) exn:fail:contract]
         [(1) exn:fail:contract:divide-by-zero]
         [(2) exn:fail:contract:arity]
         [(3) exn:fail:contract:variable]
         [else exn:misc:match])
       (%tuple-ref value 1)
       (continuation-mark-set))
      value))

; A value as a message shows it.
(define (%brief value) (%fill-format 'error "~e" (list value)))

(define (%briefs values)
  (if (null? values) "" (%join (list " " (%brief (car values)) (%briefs (cdr values))))))

(define (%violation who expected value)
  (%join (list (symbol->string who) ": contract violation\n  expected: " expected
               "\n  given: " (%brief value))))

; plai's tests can print these messages, so even those about a misuse are Racket's.
(define (%error-message who head more)
  (cond [(string? head) (%concatenate head (%briefs more))]
        [(not (symbol? head)) (%fail (%violation who "(or/c symbol? string?)" head))]
        [(null? more) (%concatenate "error: " (symbol->string head))]
        [else (%join (list (symbol->string head) ": " (%format who (car more) (cdr more))))]))

(define (error head . more) (%fail-plainly (%error-message 'error head more)))

(define (raise-user-error head . more)
  (raise (exn:fail:user (%error-message 'raise-user-error head more) (continuation-mark-set))))

; Both of these take the bad value alone, or else its position and then all the arguments.
(define (raise-argument-error who expected value . all)
  (define-values (bad others) (%culprit 'raise-argument-error who expected value all))
  (define (line other) (%concatenate "\n   " (%brief other)))
  (%fail (%join (cons (%violation who expected bad)
                      (if (null? others)
                          '()
                          (list* "\n  argument position: " (%ordinal (+ value 1))
                                 "\n  other arguments...:" (map line others)))))))

(define (raise-type-error who expected value . all)
  (define-values (bad others) (%culprit 'raise-type-error who expected value all))
  (%fail (%join (list (symbol->string who) ": expected argument of type <" expected ">; given: "
                      (%brief bad) (if (null? others) "" "; other arguments:") (%briefs others)))))

(define (%culprit raiser who expected value all)
  (%check raiser symbol? "a symbol" who)
  (%check raiser string? "a string" expected)
  (if (null? all)
      (values value '())
      (let ([rest (%tail raiser all value 1)])
        (values (car rest) (%front-onto all value (cdr rest))))))

(define (%ordinal n)
  (%concatenate (%text n 0) (case (remainder n 10) [(1) "st"] [(2) "nd"] [(3) "rd"] [else "th"])))

; Racket finds a name only in a syntax object, and a form here is always plain data.
(define (raise-syntax-error who message [form #f] [part #f] [sources '()] [suffix ""])
  (define (line label datum) (if datum (%concatenate label (%text datum 1)) ""))
  (%check 'raise-syntax-error symbol? "a symbol" (or who '?))
  (%check 'raise-syntax-error null? "an empty list of syntax objects" sources)
  (define text
    (%join (list (symbol->string (or who '?)) ": " message
                 (line "\n  at: " part) (line "\n  in: " form) suffix)))
  (raise (exn:fail:syntax text (continuation-mark-set) '())))
