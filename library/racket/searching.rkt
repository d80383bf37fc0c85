; Finding the items of lists, and leaving them out.

; The first tail whose head is wanted. As in Racket, what follows it need not be a list.
(define (%find who wanted? xs)
  (let loop ([rest xs])
    (cond [(pair? rest) (if (wanted? (car rest)) rest (loop (cdr rest)))]
          [(null? rest) #f]
          [else (%expected who "a list" xs)])))

(define (memq x xs) (%find 'memq (lambda (y) (eq? x y)) xs))
(define (memv x xs) (%find 'memv (lambda (y) (eqv? x y)) xs))

(define member
  (case-lambda
    [(x xs) (%find 'member (lambda (y) (equal? x y)) xs)]
    [(x xs same?)
     (%check-function 'member same? 2)
     (%find 'member (lambda (y) (same? x y)) xs)]))

(define (memf wanted? xs)
  (%check-function 'memf wanted? 1)
  (%find 'memf wanted? xs))

(define (findf wanted? xs)
  (%check-function 'findf wanted? 1)
  (%head (%find 'findf wanted? xs)))

(define (%head found) (and found (car found)))

(define (assq key pairs) (%head (%find 'assq (lambda (p) (eq? key (car p))) pairs)))
(define (assv key pairs) (%head (%find 'assv (lambda (p) (eqv? key (car p))) pairs)))

(define assoc
  (case-lambda
    [(key pairs) (%head (%find 'assoc (lambda (p) (equal? key (car p))) pairs))]
    [(key pairs same?)
     (%check-function 'assoc same? 2)
     (%head (%find 'assoc (lambda (p) (same? key (car p))) pairs))]))

(define (assf wanted? pairs)
  (%check-function 'assf wanted? 1)
  (%head (%find 'assf (lambda (p) (wanted? (car p))) pairs)))

(define (%index who wanted? xs)
  (%check-mapping who wanted? xs)
  (let loop ([xs xs] [index 0])
    (and (pair? xs) (if (wanted? (car xs)) index (loop (cdr xs) (+ index 1))))))

(define (index-where xs wanted?) (%index 'index-where wanted? xs))

(define (index-of xs x [same? equal?])
  (%check-function 'index-of same? 2)
  (%index 'index-of (lambda (y) (same? y x)) xs))

; Like %remove*, this copies only the pairs that come before something that is removed.
(define (%remove who x xs same?)
  (%check-function who same? 2)
  (%check-list who xs)
  (let loop ([rest xs] [index 0])
    (cond [(null? rest) xs]
          [(same? x (car rest)) (%front-onto xs index (cdr rest))]
          [else (loop (cdr rest) (+ index 1))])))

(define (%remove* who unwanted xs same?)
  (%check-function who same? 2)
  (%check-list who unwanted)
  (%check-list who xs)
  (let loop ([kept xs] [count 0] [rest xs]) ; `count` items lie between `kept` and `rest`
    (cond [(null? rest) kept]
          [(ormap (lambda (u) (same? u (car rest))) unwanted)
           (if (eq? count 0)
               (loop (cdr rest) 0 (cdr rest))
               (%front-onto kept count (loop (cdr rest) 0 (cdr rest))))]
          [else (loop kept (+ count 1) (cdr rest))])))

(define (remove x xs [same? equal?]) (%remove 'remove x xs same?))
(define (remq x xs) (%remove 'remq x xs eq?))
(define (remv x xs) (%remove 'remv x xs eqv?))
(define (remove* unwanted xs [same? equal?]) (%remove* 'remove* unwanted xs same?))
(define (remq* unwanted xs) (%remove* 'remq* unwanted xs eq?))
(define (remv* unwanted xs) (%remove* 'remv* unwanted xs eqv?))

; A function that says whether it has been given such a value before.
(define (%recogniser same?)
  (define table (and (eq? same? equal?) (make-hash)))
  (define earlier '())
  (lambda (x)
    (cond [(if table (hash-has-key? table x) (memf (lambda (y) (same? x y)) earlier)) #t]
          [table (hash-set! table x #t) #f]
          [else (set! earlier (cons x earlier)) #f])))

(define (remove-duplicates xs [same? equal?])
  (%check-list 'remove-duplicates xs)
  (cond [(or (null? xs) (null? (cdr xs))) xs]
        [else (%check-function 'remove-duplicates same? 2)
              (filter-not (%recogniser same?) xs)]))

(define (check-duplicates xs [same? equal?])
  (%check-list 'check-duplicates xs)
  (%check-function 'check-duplicates same? 2)
  (findf (%recogniser same?) xs))

; For a pattern with ...; see frontend/racket/pattern.c. The two matchers give a list of the values
; of their variables, or false.
(define (%match-run match-item variables least match-rest xs)
  (let forward ([xs xs] [count 0] [earlier '()])
    (define found (and (pair? xs) (match-item (car xs))))
    (if found
        (forward (cdr xs) (+ count 1) (cons (cons found xs) earlier))
        (let back ([xs xs] [count count] [earlier earlier])
          (define rest (and (>= count least) (match-rest xs)))
          (cond [rest (%columns (%reverse-onto (map car earlier) '()) variables rest)]
                [(> count least) (back (cdar earlier) (- count 1) (cdr earlier))]
                [else #f])))))

(define (%columns rows count tail)
  (if (= count 0) tail (cons (map car rows) (%columns (map cdr rows) (- count 1) tail))))
