; Taking lists apart, and putting them together.

(define null '())
(define empty '())

(define (%check-list who value)
  (unless (list? value) (%expected who "a list" value)))

(define (%check-index who value)
  (unless (exact-nonnegative-integer? value) (%expected who "an index" value)))

(define (caar p) (car (car p)))
(define (cadr p) (car (cdr p)))
(define (cdar p) (cdr (car p)))
(define (cddr p) (cdr (cdr p)))
(define (caaar p) (car (car (car p))))
(define (caadr p) (car (car (cdr p))))
(define (cadar p) (car (cdr (car p))))
(define (caddr p) (car (cdr (cdr p))))
(define (cdaar p) (cdr (car (car p))))
(define (cdadr p) (cdr (car (cdr p))))
(define (cddar p) (cdr (cdr (car p))))
(define (cdddr p) (cdr (cdr (cdr p))))
(define (caaaar p) (car (car (car (car p)))))
(define (caaadr p) (car (car (car (cdr p)))))
(define (caadar p) (car (car (cdr (car p)))))
(define (caaddr p) (car (car (cdr (cdr p)))))
(define (cadaar p) (car (cdr (car (car p)))))
(define (cadadr p) (car (cdr (car (cdr p)))))
(define (caddar p) (car (cdr (cdr (car p)))))
(define (cadddr p) (car (cdr (cdr (cdr p)))))
(define (cdaaar p) (cdr (car (car (car p)))))
(define (cdaadr p) (cdr (car (car (cdr p)))))
(define (cdadar p) (cdr (car (cdr (car p)))))
(define (cdaddr p) (cdr (car (cdr (cdr p)))))
(define (cddaar p) (cdr (cdr (car (car p)))))
(define (cddadr p) (cdr (cdr (car (cdr p)))))
(define (cdddar p) (cdr (cdr (cdr (car p)))))
(define (cddddr p) (cdr (cdr (cdr (cdr p)))))

; To see that all of a list is in order would take a walk, so these look only one pair further.
(define (%starts-list? xs)
  (and (pair? xs) (or (pair? (cdr xs)) (null? (cdr xs)))))

(define (first xs) (if (%starts-list? xs) (car xs) (%expected 'first "a non-empty list" xs)))
(define (rest xs) (if (%starts-list? xs) (cdr xs) (%expected 'rest "a non-empty list" xs)))
(define (second xs) (%item 'second xs 1))
(define (third xs) (%item 'third xs 2))
(define (fourth xs) (%item 'fourth xs 3))
(define (fifth xs) (%item 'fifth xs 4))
(define (sixth xs) (%item 'sixth xs 5))
(define (seventh xs) (%item 'seventh xs 6))
(define (eighth xs) (%item 'eighth xs 7))
(define (ninth xs) (%item 'ninth xs 8))
(define (tenth xs) (%item 'tenth xs 9))

(define (%item who xs index)
  (let loop ([rest xs] [left index])
    (cond [(not (%starts-list? rest)) (%too-short who xs (+ index 1))]
          [(eq? left 0) (car rest)]
          [else (loop (cdr rest) (- left 1))])))

(define (%too-short who xs count)
  (define plural (if (= count 1) "" "s"))
  (%expected who (%format who "a list of at least ~a item~a" (list count plural)) xs))

; What follows the first `count` pairs, where there must be `more` further ones: 0 or 1.
(define (%tail who xs count more)
  (%check-index who count)
  (let loop ([rest xs] [left count])
    (cond [(not (eq? left 0))
           (if (pair? rest) (loop (cdr rest) (- left 1)) (%too-short who xs (+ count more)))]
          [(or (eq? more 0) (pair? rest)) rest]
          [else (%too-short who xs (+ count more))])))

(define (list-tail xs count) (%tail 'list-tail xs count 0))
(define (drop xs count) (%tail 'drop xs count 0))
(define (list-ref xs index) (car (%tail 'list-ref xs index 1)))

; The first `count` items, which are known to be there, in front of `tail`.
(define (%front-onto xs count tail)
  (let loop ([xs xs] [count count])
    (if (eq? count 0) tail (cons (car xs) (loop (cdr xs) (- count 1))))))

(define (take xs count)
  (%tail 'take xs count 0)
  (%front-onto xs count '()))

(define (split-at xs count)
  (define back (%tail 'split-at xs count 0))
  (values (%front-onto xs count '()) back))

; How many pairs come before the last `count`.
(define (%all-but who xs count)
  (let loop ([ahead (%tail who xs count 0)] [before 0])
    (if (pair? ahead) (loop (cdr ahead) (+ before 1)) before)))

(define (take-right xs count) (drop xs (%all-but 'take-right xs count)))
(define (drop-right xs count) (take xs (%all-but 'drop-right xs count)))

(define (last-pair xs)
  (if (pair? (cdr xs)) (last-pair (cdr xs)) xs))

(define (last xs)
  (unless (and (pair? xs) (list? xs)) (%expected 'last "a non-empty list" xs))
  (car (last-pair xs)))

(define (list-update xs index f) (%with-item 'list-update xs index f))
(define (list-set xs index value) (%with-item 'list-set xs index (lambda (old) value)))

(define (%with-item who xs index f)
  (%check-list who xs)
  (%check-function who f 1)
  (define back (%tail who xs index 1))
  (%front-onto xs index (cons (f (car back)) (cdr back))))

(define (%reverse-onto xs tail)
  (if (null? xs) tail (%reverse-onto (cdr xs) (cons (car xs) tail))))

(define (reverse xs)
  (%check-list 'reverse xs)
  (%reverse-onto xs '()))

(define append
  (case-lambda
    [(xs ys) (%appended 'append xs ys)]
    [(xs ys zs) (append xs (append ys zs))]
    [lists (%append-all 'append lists)]))

(define (%appended who xs ys)
  (%check-list who xs)
  (let loop ([xs xs])
    (if (null? xs) ys (cons (car xs) (loop (cdr xs))))))

(define (%append-all who lists)
  (cond [(null? lists) '()]
        [(null? (cdr lists)) (car lists)]
        [else (%appended who (car lists) (%append-all who (cdr lists)))]))

(define (list* head . more)
  (let loop ([head head] [more more])
    (if (null? more) head (cons head (loop (car more) (cdr more))))))

(define (append* xs . more)
  (define lists (apply list* xs more))
  (%check-list 'append* lists)
  (%append-all 'append* lists))

(define (flatten tree)
  (let walk ([tree tree] [leaves '()])
    (cond [(null? tree) leaves]
          [(pair? tree) (walk (car tree) (walk (cdr tree) leaves))]
          [else (cons tree leaves)])))

(define (add-between xs separator)
  (%check-list 'add-between xs)
  (if (or (null? xs) (null? (cdr xs)))
      xs
      (cdr (foldr (lambda (x rest) (cons separator (cons x rest))) '() xs))))

(define (build-list count f) (%built 'build-list count f))

(define (%built who count f)
  (%check-index who count)
  (%check-function who f 1)
  (let loop ([i 0])
    (if (= i count) '() (cons (f i) (loop (+ i 1))))))

(define (make-list count value) (%built 'make-list count (lambda (i) value)))

(define range
  (case-lambda
    [(end) (range 0 end 1)]
    [(start end) (range start end 1)]
    [(start end step)
     (%check-range 'range start end step)
     (let loop ([n start] [reversed '()])
       (if (%is-short-of? n end step)
           (loop (+ n step) (cons n reversed))
           (%reverse-onto reversed '())))]))

(define (%check-range who start end step)
  (%check-number who start)
  (%check-number who end)
  (%check-number who step))

; Nothing is short of +nan.0, so a range that ends there is empty.
(define (%is-short-of? n end step)
  (if (>= step 0) (< n end) (> n end)))

(define (cartesian-product . lists)
  (foldr (lambda (xs rests)
           (%check-list 'cartesian-product xs)
           (for*/list ([x xs] [rest rests]) (cons x rest)))
         '(())
         lists))
