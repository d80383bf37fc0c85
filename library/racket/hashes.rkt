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

(define ((%no-such-key who key)) (%expected who "a key that the table has" key))

; No program can get at the quoted list, so it stands for no value.
(define hash-ref
  (case-lambda
    [(table key) (hash-ref table key (%no-such-key 'hash-ref key))]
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
  (hash-ref (%mutable 'hash-ref! table) key
            (lambda ()
              (define value (%otherwise failure))
              (%hash-with table key value)
              value)))

(define (hash-update table key f [failure (%no-such-key 'hash-update key)])
  (%updated 'hash-update (%immutable 'hash-update table) key f failure))

(define (hash-update! table key f [failure (%no-such-key 'hash-update! key)])
  (void (%updated 'hash-update! (%mutable 'hash-update! table) key f failure)))

(define (%updated who table key f failure)
  (%check-function who f 1)
  (%hash-with table key (f (hash-ref table key failure))))

(define (hash-clear! table)
  (for-each (lambda (key) (hash-remove! table key)) (hash-keys (%mutable 'hash-clear! table))))

(define (hash-copy table)
  (%with-pairs 'hash-copy (%make-hash (%or (%hash-flavour table) 1)) (%hash-entries table)))

(define (hash-empty? table) (zero? (hash-count table)))

; Where a kind of key comes among the others; false for the kinds that have no order.
(define (%key-rank key)
  (cond [(boolean? key) (if key 1 0)]
        [(char? key) 2]
        [(number? key) 3]
        [(symbol? key) (if (eq? key (string->symbol (symbol->string key))) 5 4)]
        [(string? key) 6]
        [(null? key) 7]
        [else (and (void? key) 8)]))

(define (%key-before? a b)
  (cond [(not (= (%key-rank a) (%key-rank b))) (< (%key-rank a) (%key-rank b))]
        [(char? a) (char<? a b)]
        [(number? a) (or (< a b) (and (nan? b) (not (nan? a))))]
        [(symbol? a) (symbol<? a b)]
        [else (and (string? a) (string<? a b))]))

(define (%entries who table in-order?)
  (%check who hash? "a hash table" table)
  (define entries (%hash-entries table))
  (if (and in-order? (andmap (lambda (entry) (%key-rank (car entry))) entries))
      (sort entries (lambda (a b) (%key-before? (car a) (car b))))
      entries))

(define (hash->list table [in-order? #f]) (%entries 'hash->list table in-order?))
(define (hash-keys table [in-order? #f]) (map car (%entries 'hash-keys table in-order?)))
(define (hash-values table [in-order? #f]) (map cdr (%entries 'hash-values table in-order?)))

; A walk through a table lists its entries first. This skips those that have been removed since,
; and gives `found` the next key, the value that it has now, and the entries after it.
(define (%next-entry table size entries found)
  (let skip ([entries entries])
    (if (null? entries)
        '()
        (let* ([key (caar entries)] [absent '(absent)] [value (%hash-ref table key absent)])
          (cond [(not (eq? value absent)) (found key value (cdr entries))]
                ; A key whose contents have changed is still there, though no lookup finds it.
                [(and (= size (hash-count table)) (assq key (%hash-entries table)))
                 (found key (cdar entries) (cdr entries))]
                [else (skip (cdr entries))])))))

(define (hash-map table f [in-order? #f]) (%map-entries 'hash-map table f in-order?))

(define (hash-for-each table f [in-order? #f])
  (void (%map-entries 'hash-for-each table f in-order?)))

(define (%map-entries who table f in-order?)
  (define entries (%entries who table in-order?))
  (define size (hash-count table))
  (%check-function who f 2)
  (if (or in-order? (even? (%hash-flavour table)))
      (map (%on-pair f) entries)
      (let loop ([entries entries])
        (%next-entry table size entries (lambda (key value more) (cons (f key value) (loop more)))))))
