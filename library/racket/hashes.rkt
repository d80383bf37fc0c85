; Hash tables. A flavour is 0, 2 or 4 for equal?, eqv? or eq?, and one more if the table is mutable.

(define (%with-pairs who table pairs)
  (%check-list who pairs)
  (for-each (lambda (p) (%check who pair? "a list of pairs" p)) pairs)
  (foldl (lambda (p table) (%hash-with table (car p) (cdr p))) table pairs))

(define (%with-items who table items)
  (match items
    ['() table]
    [(list* key value more) (%with-items who (%hash-with table key value) more)]
    [(list key) (%expected who "a value after the key" key)]))

(define (make-hash [pairs '()]) (%with-pairs 'make-hash (%make-hash 1) pairs))
(define (make-hasheqv [pairs '()]) (%with-pairs 'make-hasheqv (%make-hash 3) pairs))
(define (make-hasheq [pairs '()]) (%with-pairs 'make-hasheq (%make-hash 5) pairs))
(define (make-immutable-hash [pairs '()]) (%with-pairs 'make-immutable-hash (%make-hash 0) pairs))
(define (make-immutable-hasheq [pairs '()])
  (%with-pairs 'make-immutable-hasheq (%make-hash 4) pairs))
(define (hash . items) (%with-items 'hash (%make-hash 0) items))
(define (hasheqv . items) (%with-items 'hasheqv (%make-hash 2) items))
(define (hasheq . items) (%with-items 'hasheq (%make-hash 4) items))

(define (%mutable who table)
  (if (and (hash? table) (odd? (%hash-flavour table)))
      table
      (%expected who "a mutable hash table" table)))

(define (%immutable who table)
  (if (and (hash? table) (even? (%hash-flavour table)))
      table
      (%expected who "an immutable hash table" table)))

(define (%otherwise failure) (if (procedure? failure) (failure) failure))

; No program can get at the quoted list, so it stands for no value.
(define hash-ref
  (case-lambda
    [(table key)
     (hash-ref table key (lambda () (%expected 'hash-ref "a key that the table has" key)))]
    [(table key failure)
     (let* ([absent '(absent)] [value (%hash-ref table key absent)])
       (if (eq? value absent) (%otherwise failure) value))]))

(define (hash-has-key? table key)
  (let ([absent '(absent)])
    (not (eq? (%hash-ref table key absent) absent))))

(define (hash-set table key value) (%hash-with (%immutable 'hash-set table) key value))
(define (hash-set* table . items) (%with-items 'hash-set* (%immutable 'hash-set* table) items))
(define (hash-remove table key) (%hash-without (%immutable 'hash-remove table) key))
(define (hash-set! table key value) (void (%hash-with (%mutable 'hash-set! table) key value)))
(define (hash-remove! table key) (void (%hash-without (%mutable 'hash-remove! table) key)))

(define (hash-ref! table key failure)
  (unless (hash-has-key? (%mutable 'hash-ref! table) key)
    (hash-set! table key (%otherwise failure)))
  (hash-ref table key))

(define hash-update
  (case-lambda
    [(table key f) (hash-set table key (f (hash-ref table key)))]
    [(table key f failure) (hash-set table key (f (hash-ref table key failure)))]))

(define hash-update!
  (case-lambda
    [(table key f) (hash-set! table key (f (hash-ref table key)))]
    [(table key f failure) (hash-set! table key (f (hash-ref table key failure)))]))

(define (hash-clear! table)
  (for-each (lambda (key) (hash-remove! table key)) (hash-keys (%mutable 'hash-clear! table))))

(define (hash-copy table)
  (%with-pairs 'hash-copy (%make-hash (%or (%hash-flavour table) 1)) (%hash-entries table)))

(define (hash-empty? table) (zero? (hash-count table)))
; Only numbers, characters, strings and symbols have an order to be put in.
(define (hash->list table [in-order? #f])
  (define entries (%hash-entries table))
  (define before?
    (for/first ([kind? (list number? char? string? symbol?)]
                [less? (list < char<? string<? symbol<?)]
                #:when (and in-order? (andmap kind? (map car entries))))
      less?))
  (if before? (sort entries (lambda (a b) (before? (car a) (car b)))) entries))

(define (hash-keys table [in-order? #f]) (map car (hash->list table in-order?)))
(define (hash-values table [in-order? #f]) (map cdr (hash->list table in-order?)))

(define (hash-map table f [in-order? #f])
  (%check-function 'hash-map f 2)
  (map (lambda (p) (f (car p) (cdr p))) (hash->list table in-order?)))

(define (hash-for-each table f [in-order? #f]) (void (hash-map table f in-order?)))
