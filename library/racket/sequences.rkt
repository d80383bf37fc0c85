; The sequences of for; see frontend/racket/loops.c.
;
; A loop has a place in each sequence: the rest of a list, a number of a range, an index, or a
; waypoint.

(struct span (start end step))

; Any other sequence that is an object of its own. Its function gives the first place.
(struct series (start))

; A place that is worked out only when the loop comes to it, so it sees what the body has changed.
; `next` is a function that gives the place after it, or the empty list at the end.
(struct waypoint (element next))

(define in-range
  (case-lambda
    [(end) (in-range 0 end 1)]
    [(start end) (in-range start end 1)]
    [(start end step)
     (%check-range 'in-range start end step)
     (span start end step)]))

(define (in-naturals [start 0])
  (%check-index 'in-naturals start)
  (span start #f 1))

; What a loop walks in place of these four when they stand right in a clause.
(define (%in-list xs) (%check-list 'in-list xs) xs)
(define (%in-vector v) (%check 'in-vector vector? "a vector" v) v)
(define (%in-string s) (%check 'in-string string? "a string" s) s)
(define (%in-value value) (list value))

(define (%listed xs) (series (lambda () xs)))
(define (in-list xs) (%listed (%in-list xs)))
(define (in-value value) (%listed (%in-value value)))

(define (in-vector v [start 0] [end #f] [step 1])
  (%slice 'in-vector (vector-length v) (lambda (index) (vector-ref v index)) start end step))

(define (in-string s [start 0] [end #f] [step 1])
  (%slice 'in-string (string-length s) (lambda (index) (string-ref s index)) start end step))

(define (%slice who size item start wanted-end step)
  (define end (or wanted-end size))
  (unless (and (exact-integer? step) (not (= step 0)))
    (%expected who "a step that is an exact integer other than 0" step))
  (unless (and (exact-integer? start) (exact-integer? end) (<= 0 start size) (<= -1 end size)
               (if (> step 0) (<= start end) (or (= start end) (< end start size))))
    (%expected who "a start and an end within it, in the step's direction" (list start end)))
  (define (from index)
    (if (%is-short-of? index end step)
        (waypoint (item index) (lambda () (from (+ index step))))
        '()))
  (series (lambda () (from start))))

(define (in-hash table) (%in-table 'in-hash table (lambda (key value) (values key value))))
(define (in-hash-keys table) (%in-table 'in-hash-keys table (lambda (key value) key)))
(define (in-hash-values table) (%in-table 'in-hash-values table (lambda (key value) value)))

(define (%in-table who table element)
  (%check who hash? "a hash table" table)
  (series (lambda ()
            (define size (hash-count table))
            (define (from entries)
              (%next-entry table size entries
                           (lambda (key value more)
                             (waypoint (element key value) (lambda () (from more))))))
            (if (even? (%hash-flavour table))
                (map (%on-pair element) (%hash-entries table))
                (from (%hash-entries table))))))

(define (sequence->list sequence)
  (for/list ([item (%as-sequence 'sequence->list sequence)])
    (if (%tuple? item) (%expected 'sequence->list "a sequence of single values" sequence) item)))

(define (%sequence value) (%as-sequence 'for value))

(define (%as-sequence who value)
  (cond [(or (list? value) (vector? value) (string? value) (span? value) (series? value)) value]
        [(exact-nonnegative-integer? value) (span 0 value 1)]
        [(hash? value) (in-hash value)]
        [else (%expected who "a sequence" value)]))

(define (%first sequence)
  (cond [(span? sequence) (span-start sequence)]
        [(or (vector? sequence) (string? sequence)) 0]
        [(series? sequence) ((series-start sequence))]
        [else sequence]))

(define (%more? sequence place)
  (or (pair? place) (and (not (null? place)) (%within? sequence place))))

(define (%within? sequence place)
  (cond [(vector? sequence) (< place (vector-length sequence))]
        [(string? sequence) (< place (string-length sequence))]
        [(and (span? sequence) (span-end sequence))
         (%is-short-of? place (span-end sequence) (span-step sequence))]
        [else #t]))

(define (%element sequence place)
  (cond [(pair? place) (car place)]
        [(vector? sequence) (vector-ref sequence place)]
        [(string? sequence) (string-ref sequence place)]
        [(series? sequence) (waypoint-element place)]
        [else place]))

(define (%next sequence place)
  (cond [(pair? place) (cdr place)]
        [(span? sequence) (+ place (span-step sequence))]
        [(series? sequence) ((waypoint-next place))]
        [else (+ place 1)]))

; The first totals, and the steps, of the kinds of for.
(define (%zero) 0)
(define (%one) 1)
(define (%true) #t)
(define (%false) #f)
(define (%reversed-vector items) (list->vector (reverse items)))

(define (%add-entry entry table)
  (let-values ([(key value) entry]) (%hash-with table key value)))
