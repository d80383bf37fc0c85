; The contracts that a define-type's fields use, as plain predicates.

(define (%satisfies? contract value)
  (cond [(procedure? contract) (contract value)]
        [(number? contract) (and (number? value) (= contract value))]
        [else (equal? contract value)]))

(define (any/c value) #t)
(define natural-number/c natural?)
(define false/c #f)

(define ((listof contract) value)
  (let loop ([rest value])
    (if (pair? rest) (and (%satisfies? contract (car rest)) (loop (cdr rest))) (null? rest))))

(define ((non-empty-listof contract) value) (and (pair? value) ((listof contract) value)))
(define ((not/c contract) value) (not (%satisfies? contract value)))

(define ((or/c . contracts) value)
  (and (ormap (lambda (contract) (%satisfies? contract value)) contracts) #t))

(define ((and/c . contracts) value)
  (and (andmap (lambda (contract) (%satisfies? contract value)) contracts) #t))

(define ((cons/c head tail) value)
  (and (pair? value) (%satisfies? head (car value)) (%satisfies? tail (cdr value))))

(define ((list/c . contracts) value)
  (and (list? value) (= (length value) (length contracts)) (andmap %satisfies? contracts value)))

; Racket checks what can change only when it is later read or written, which needs a wrapper.
(define (box/c contract) box?)
(define (vectorof contract) vector?)

(define ((vector/c . contracts) value)
  (and (vector? value) (= (vector-length value) (length contracts))))

(define ((hash/c keys values) value)
  (and (hash? value)
       (or (odd? (%hash-flavour value)) ((listof (cons/c keys values)) (%hash-entries value)))))

(define one-of/c or/c)
(define symbols or/c)
