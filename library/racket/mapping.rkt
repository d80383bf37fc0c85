; Functions that go through lists with a function.
;
; Most take any number of lists. A call is linked to the one clause that fits it.

(define (%check-mapping who f xs)
  (%check-function who f 1)
  (%check-list who xs))

(define (%check-lengths who xs ys)
  (unless (= (length xs) (length ys)) (%expected who "lists of one length" ys)))

(define (%check-two-lists who f extra xs ys)
  (%check-function who f (+ extra 2))
  (%check-list who xs)
  (%check-list who ys)
  (%check-lengths who xs ys))

; The first items of the lists, then the second items, and so on.
(define (%rows who f extra lists)
  (%check-function who f (+ extra (length lists)))
  (for-each (lambda (xs)
              (%check-list who xs)
              (%check-lengths who (car lists) xs))
            lists)
  (let loop ([lists lists])
    (if (null? (car lists)) '() (cons (map car lists) (loop (map cdr lists))))))

; The same for two lists, as pairs.
(define (%pairs who f extra xs ys)
  (%check-two-lists who f extra xs ys)
  (let loop ([xs xs] [ys ys])
    (if (null? xs) '() (cons (cons (car xs) (car ys)) (loop (cdr xs) (cdr ys))))))

(define ((%on-pair f) p) (f (car p) (cdr p)))

(define map
  (case-lambda
    [(f xs) (%map 'map f xs)]
    [(f xs ys)
     (%check-function 'map f 2)
     (unless (= (length xs) (length ys)) (%expected 'map "lists of one length" ys))
     (let loop ([xs xs] [ys ys])
       (if (null? xs) '() (cons (f (car xs) (car ys)) (loop (cdr xs) (cdr ys)))))]
    [(f xs . more) (%map-lists 'map f (cons xs more))]))

(define (%map who f xs)
  (%check-mapping who f xs)
  (let loop ([xs xs])
    (if (null? xs) '() (cons (f (car xs)) (loop (cdr xs))))))

(define (%map-lists who f lists)
  (match lists
    [(list xs) (%map who f xs)]
    [(list xs ys) (map (%on-pair f) (%pairs who f 0 xs ys))]
    [_ (map (lambda (row) (apply f row)) (%rows who f 0 lists))]))

(define for-each
  (case-lambda
    [(f xs)
     (%check-mapping 'for-each f xs)
     (let loop ([xs xs])
       (unless (null? xs)
         (f (car xs))
         (loop (cdr xs))))]
    [(f xs ys)
     (%check-two-lists 'for-each f 0 xs ys)
     (let loop ([xs xs] [ys ys])
       (unless (null? xs)
         (f (car xs) (car ys))
         (loop (cdr xs) (cdr ys))))]
    [(f xs . more) (for-each (lambda (row) (apply f row)) (%rows 'for-each f 0 (cons xs more)))]))

(define andmap
  (case-lambda
    [(f xs)
     (%check-mapping 'andmap f xs)
     (or (null? xs)
         (let loop ([xs xs])
           (if (null? (cdr xs)) (f (car xs)) (and (f (car xs)) (loop (cdr xs))))))]
    [(f xs ys) (andmap (%on-pair f) (%pairs 'andmap f 0 xs ys))]
    [(f xs . more) (andmap (lambda (row) (apply f row)) (%rows 'andmap f 0 (cons xs more)))]))

(define ormap
  (case-lambda
    [(f xs)
     (%check-mapping 'ormap f xs)
     (and (pair? xs)
          (let loop ([xs xs])
            (if (null? (cdr xs)) (f (car xs)) (or (f (car xs)) (loop (cdr xs))))))]
    [(f xs ys) (ormap (%on-pair f) (%pairs 'ormap f 0 xs ys))]
    [(f xs . more) (ormap (lambda (row) (apply f row)) (%rows 'ormap f 0 (cons xs more)))]))

(define foldl
  (case-lambda
    [(f total xs)
     (%check-function 'foldl f 2)
     (%check-list 'foldl xs)
     (let loop ([total total] [xs xs])
       (if (null? xs) total (loop (f (car xs) total) (cdr xs))))]
    [(f total xs ys) (foldl (lambda (p total) (f (car p) (cdr p) total)) total (%pairs 'foldl f 1 xs ys))]
    [(f total xs . more) (foldl (%on-row f) total (%rows 'foldl f 1 (cons xs more)))]))

(define foldr
  (case-lambda
    [(f total xs)
     (%check-function 'foldr f 2)
     (%check-list 'foldr xs)
     (let loop ([xs xs])
       (if (null? xs) total (f (car xs) (loop (cdr xs)))))]
    [(f total xs . more) (foldr (%on-row f) total (%rows 'foldr f 1 (cons xs more)))]))

(define ((%on-row f) row total) (apply f (append row (list total))))

(define (filter keep? xs)
  (%check-mapping 'filter keep? xs)
  (let loop ([xs xs])
    (cond [(null? xs) '()]
          [(keep? (car xs)) (cons (car xs) (loop (cdr xs)))]
          [else (loop (cdr xs))])))

(define (filter-not drop? xs)
  (%check-mapping 'filter-not drop? xs)
  (filter (lambda (x) (not (drop? x))) xs))

(define filter-map
  (case-lambda [(f xs) (filter identity (%map 'filter-map f xs))]
               [(f xs . more) (filter identity (%map-lists 'filter-map f (cons xs more)))]))

(define append-map
  (case-lambda [(f xs) (%append-all 'append-map (%map 'append-map f xs))]
               [(f xs . more) (%append-all 'append-map (%map-lists 'append-map f (cons xs more)))]))

(define count
  (case-lambda [(f xs) (length (filter identity (%map 'count f xs)))]
               [(f xs . more) (length (filter identity (%map-lists 'count f (cons xs more))))]))

(define (partition keep? xs)
  (%check-mapping 'partition keep? xs)
  (let loop ([xs xs] [in '()] [out '()])
    (cond [(null? xs) (values (reverse in) (reverse out))]
          [(keep? (car xs)) (loop (cdr xs) (cons (car xs) in) out)]
          [else (loop (cdr xs) in (cons (car xs) out))])))

(define (takef xs keep?)
  (%check 'takef procedure? "a function" keep?)
  (if (and (pair? xs) (keep? (car xs))) (cons (car xs) (takef (cdr xs) keep?)) '()))

(define (dropf xs drop?)
  (%check 'dropf procedure? "a function" drop?)
  (if (and (pair? xs) (drop? (car xs))) (dropf (cdr xs) drop?) xs))

(define (argmin f xs) (%best 'argmin < f xs))
(define (argmax f xs) (%best 'argmax > f xs))

(define (%best who better? f xs)
  (%check-mapping who f xs)
  (%check who pair? "a non-empty list" xs)
  (define (score x)
    (define n (f x))
    (%check who number? "a number from the function" n)
    n)
  (let loop ([best (car xs)] [high (score (car xs))] [xs (cdr xs)])
    (define n (and (pair? xs) (score (car xs))))
    (cond [(not n) best]
          [(better? n high) (loop (car xs) n (cdr xs))]
          [else (loop best high (cdr xs))])))

; A merge sort. Of two items that are level, the earlier stays first. A list that is in order
; already is given back itself.
(define (sort xs before?)
  (define size (length xs))
  (%check-function 'sort before? 2)
  (define (in-order? xs)
    (or (null? (cdr xs)) (and (not (before? (cadr xs) (car xs))) (in-order? (cdr xs)))))
  (define (merge left right)
    (cond [(null? left) right]
          [(null? right) left]
          [(before? (car right) (car left)) (cons (car right) (merge left (cdr right)))]
          [else (cons (car left) (merge (cdr left) right))]))
  (define (sort-first xs count)
    (define half (quotient count 2))
    (if (= count 1)
        (list (car xs))
        (merge (sort-first xs half) (sort-first (list-tail xs half) (- count half)))))
  (if (or (= size 0) (in-order? xs)) xs (sort-first xs size)))
