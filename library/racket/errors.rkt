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

(define (error head . more)
  (raise (exn:fail (%error-message 'error head more) (continuation-mark-set))))

(define (raise-user-error head . more)
  (raise (exn:fail:user (%error-message 'raise-user-error head more) (continuation-mark-set))))

(define (raise-argument-error who expected value)
  (%check 'raise-argument-error string? "a string" expected)
  (%fail (%violation who expected value)))

(define (raise-type-error who expected value)
  (%fail (%join (list (symbol->string who) ": expected argument of type <" expected ">; given: "
                      (%brief value)))))

(define (raise-syntax-error who message [form #f])
  (define name
    (or who (and (pair? form) (symbol? (car form)) (car form)) (and (symbol? form) form) '?))
  (%check 'raise-syntax-error symbol? "a symbol" name)
  (define text
    (%join (list (symbol->string name) ": " message
                 (if form (%concatenate "\n  in: " (%text form 1)) ""))))
  (raise (exn:fail:syntax text (continuation-mark-set) '())))
