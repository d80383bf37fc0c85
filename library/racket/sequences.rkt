; The sequences of for; see frontend/racket/loops.c.
;
; A loop has a place in each sequence: the rest of a list, a number of a range, or an index.

(struct span (start end step))

(define in-range
  (case-lambda
    [(end) (in-range 0 end 1)]
    [(start end) (in-range start end 1)]
    [(start end step)
     (%is-past? start end step) ; which fails unless all three are numbers
     (span start end step)]))

(define (in-naturals [start 0])
  (%check-index 'in-naturals start)
  (span start #f 1))

(define (in-list xs) (%check-list 'in-list xs) xs)

(define in-vector
  (case-lambda
    [(v) (%check 'in-vector vector? "a vector" v) v]
    [(v . bounds) (%refuse "in-vector with a start or an end")]))

(define in-string
  (case-lambda
    [(s) (%check 'in-string string? "a string" s) s]
    [(s . bounds) (%refuse "in-string with a start or an end")]))

(define (in-value value) (list value))
(define (in-hash table) (hash-map table values))
(define (in-hash-keys table) (hash-keys table))
(define (in-hash-values table) (hash-values table))
(define (sequence->list sequence) (for/list ([item sequence]) (%spread identity item)))

(define (%sequence value)
  (cond [(or (list? value) (vector? value) (string? value) (span? value)) value]
        [(exact-nonnegative-integer? value) (span 0 value 1)]
        [(hash? value) (map (lambda (p) (values (car p) (cdr p))) (%hash-entries value))]
        [else (%expected 'for "a sequence" value)]))

(define (%first sequence)
  (cond [(span? sequence) (span-start sequence)]
        [(or (vector? sequence) (string? sequence)) 0]
        [else sequence]))

(define (%more? sequence place)
  (or (pair? place) (and (not (null? place)) (%within? sequence place))))

(define (%within? sequence place)
  (cond [(vector? sequence) (< place (vector-length sequence))]
        [(string? sequence) (< place (string-length sequence))]
        [(span-end sequence) (not (%is-past? place (span-end sequence) (span-step sequence)))]
        [else #t]))

(define (%element sequence place)
  (cond [(pair? place) (car place)]
        [(vector? sequence) (vector-ref sequence place)]
        [(string? sequence) (string-ref sequence place)]
        [else place]))

(define (%next sequence place)
  (cond [(pair? place) (cdr place)]
        [(span? sequence) (+ place (span-step sequence))]
        [else (+ place 1)]))

; The first totals, and the steps, of the kinds of for.
(define (%zero) 0)
(define (%one) 1)
(define (%true) #t)
(define (%false) #f)
(define (%reversed-vector items) (list->vector (reverse items)))

(define (%add-entry entry table)
  (let-values ([(key value) entry]) (%hash-with table key value)))
