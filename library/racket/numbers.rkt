; Numbers. The primitives on floats know nothing of exactness, so that is kept here.

(define pi 3.141592653589793)

(define (%check-number who value)
  (unless (number? value) (%expected who "a number" value)))

(define (exact? n) (%check-number 'exact? n) (not (flonum? n)))
(define (inexact? n) (%check-number 'inexact? n) (flonum? n))
(define (nan? n) (not (= n n)))
(define (infinite? n) (= (abs n) +inf.0))
(define (rational? n) (and (number? n) (< (abs n) +inf.0)))

(define (integer? n)
  (or (exact-integer? n) (and (flonum? n) (rational? n) (= n (%floor n)))))

(define (exact-nonnegative-integer? n) (and (exact-integer? n) (>= n 0)))
(define (exact-positive-integer? n) (and (exact-integer? n) (> n 0)))
(define (natural? n) (exact-nonnegative-integer? n))
(define (positive-integer? n) (and (integer? n) (> n 0)))
(define (negative-integer? n) (and (integer? n) (< n 0)))
(define (nonnegative-integer? n) (and (integer? n) (>= n 0)))
(define (nonpositive-integer? n) (and (integer? n) (<= n 0)))
(define (positive? n) (> n 0))
(define (negative? n) (< n 0))
(define (even? n) (zero? (remainder n 2)))
(define (odd? n) (not (zero? (remainder n 2))))
(define (sqr n) (* n n))

(define (sgn n)
  (cond [(> n 0) (%like n 1)]
        [(< n 0) (%like n -1)]
        [else n]))

; The result, inexact if the model is.
(define (%like model result)
  (if (flonum? model) (exact->inexact result) result))

(define (numerator n) (if (zero? n) n (%like n (%numerator n))))
(define (denominator n) (%like n (%denominator n)))
(define (quotient/remainder a b) (values (quotient a b) (remainder a b)))

(define (floor n)
  (cond [(exact-integer? n) n]
        [(flonum? n) (%floor n)]
        [else (let ([top (%numerator n)] [bottom (%denominator n)])
                (quotient (- top (modulo top bottom)) bottom))]))

(define (ceiling n)
  (cond [(exact-integer? n) n]
        [(flonum? n) (%ceiling n)]
        [else (%check-number 'ceiling n) (+ (floor n) 1)]))

(define (truncate n) (if (< n 0) (ceiling n) (floor n)))

; A tie goes to the even neighbour.
(define (round n)
  (cond [(exact-integer? n) n]
        [(flonum? n) (%round n)]
        [else (let ([up (floor (+ n 1/2))])
                (if (and (= (- up n) 1/2) (odd? up)) (- up 1) up))]))

(define (exact-floor n) (%check-number 'exact-floor n) (inexact->exact (floor n)))
(define (exact-ceiling n) (%check-number 'exact-ceiling n) (inexact->exact (ceiling n)))
(define (exact-truncate n) (%check-number 'exact-truncate n) (inexact->exact (truncate n)))
(define (exact-round n) (%check-number 'exact-round n) (inexact->exact (round n)))

(define (%common-divisor a b)
  (if (zero? b) (abs a) (%common-divisor b (remainder a b))))

(define gcd
  (case-lambda
    [(a b)
     (if (and (exact-integer? a) (exact-integer? b))
         (%common-divisor a b)
         (%like a (%like b (/ (%common-divisor (%numerator a) (%numerator b))
                              (%common-multiple (%denominator a) (%denominator b))))))]
    [numbers (foldl (lambda (n total) (gcd total n)) 0 numbers)]))

(define (%common-multiple a b)
  (if (zero? a) a (abs (* b (quotient a (%common-divisor a b))))))

(define lcm
  (case-lambda
    [(a b)
     (%like a (%like b (/ (%common-multiple (%numerator a) (%numerator b))
                          (%common-divisor (%denominator a) (%denominator b)))))]
    [() 1]
    [(n . more) (foldl (lambda (n total) (lcm total n)) (lcm n n) more)]))

(define (%complex who)
  (%refuse (%concatenate "complex numbers, which would be the result of " (symbol->string who))))

(define (sqrt n)
  (cond [(< n 0) (%complex 'sqrt)]
        [(flonum? n) (%float-sqrt n)]
        [else (expt n 1/2)]))

; Newton's method, from above. For a small number, the root as a float is already right.
(define (integer-sqrt n)
  (%check 'integer-sqrt integer? "an integer" n)
  (when (< n 0) (%complex 'integer-sqrt))
  (define whole (inexact->exact n))
  (let improve ([guess (if (< whole 1e15) (exact-floor (sqrt (exact->inexact whole))) whole)])
    (define better (if (zero? guess) 0 (quotient (+ guess (quotient whole guess)) 2)))
    (cond [(< better guess) (improve better)]
          [(zero? n) n]
          [else (%like n guess)])))

; Exact answers are worked out from n, so the optimiser can see that a float always gives a float.
(define (exp n) (if (eq? n 0) (+ n 1) (%exp n)))
(define (sin n) (if (eq? n 0) n (%sin n)))
(define (cos n) (if (eq? n 0) (+ n 1) (%cos n)))
(define (tan n) (if (eq? n 0) n (%tan n)))

(define (asin n)
  (cond [(> (abs n) 1) (%complex 'asin)]
        [(eq? n 0) n]
        [else (%asin n)]))

(define (acos n)
  (cond [(> (abs n) 1) (%complex 'acos)]
        [(eq? n 1) (- n 1)]
        [else (%acos n)]))

(define atan
  (case-lambda
    [(n) (if (eq? n 0) n (%atan2 n 1))]
    [(y x)
     (cond [(and (eq? y 0) (eq? x 0)) (/ y x)]
           [(and (eq? y 0) (or (> x 0) (eqv? x 0.0))) y]
           [else (%atan2 y x)])]))

(define log
  (case-lambda
    [(n)
     (cond [(or (< n 0) (eqv? n -0.0)) (%complex 'log)]
           [(eq? n 0) (/ 1 n)]
           [(eq? n 1) (- n 1)]
           [else (%log n)])]
    [(n base) (/ (log n) (log base))]))

(define (degrees->radians n) (* n (/ pi 180)))
(define (radians->degrees n) (* n (/ 180 pi)))

(define bitwise-and (case-lambda [(a b) (%and a b)] [all (foldl (lambda (a b) (%and a b)) -1 all)]))
(define bitwise-ior (case-lambda [(a b) (%or a b)] [all (foldl (lambda (a b) (%or a b)) 0 all)]))
(define bitwise-xor (case-lambda [(a b) (%xor a b)] [all (foldl (lambda (a b) (%xor a b)) 0 all)]))
(define (bitwise-not n) (%xor n -1))
(define (arithmetic-shift n places) (%shift n places))

(define number->string
  (case-lambda
    [(n)
     (%check-number 'number->string n)
     (%text n 0)]
    [(n base)
     (unless (or (eq? base 10) (and (number? n) (exact? n)))
       (%expected 'number->string "an exact number, unless the base is 10" n))
     (case base
       [(10) (number->string n)]
       [(2) (%format 'number->string "~b" (list n))]
       [(8) (%format 'number->string "~o" (list n))]
       [(16) (%format 'number->string "~x" (list n))]
       [else (%expected 'number->string "a base of 2, 8, 10 or 16" base)])]))

(define (string->number text [base 10])
  (unless (and (exact-integer? base) (<= 2 base 16))
    (%expected 'string->number "a base from 2 to 16" base))
  (%parse-number text base))

(define (real->decimal-string n [places 2])
  (%check-index 'real->decimal-string places)
  (define digits (number->string (round (* (abs (inexact->exact n)) (expt 10 places)))))
  (define padded
    (%concatenate (make-string (max 0 (- (+ places 1) (string-length digits))) #\0) digits))
  (define point (- (string-length padded) places))
  (%join (list (if (or (< n 0) (eqv? n -0.0)) "-" "")
               (substring padded 0 point) "." (substring padded point))))

; Lehmer's generator, which the clock starts.
(define %random-state (box (+ 1 (modulo (inexact->exact (%floor (* (%clock #f) 1e3))) 2147483646))))

(define (random-seed seed)
  (unless (and (exact-integer? seed) (<= 0 seed 2147483647))
    (%expected 'random-seed "an integer from 0 to 2147483647" seed))
  (set-box! %random-state (+ 1 (modulo (* (+ seed 1) 1103515245) 2147483646))))

(define (%random-bits)
  (set-box! %random-state (modulo (* (unbox %random-state) 48271) 2147483647))
  (unbox %random-state))

(define random
  (case-lambda
    [() (/ (%random-bits) 2147483647.0)]
    [(limit)
     (unless (and (exact-integer? limit) (<= 1 limit 4294967087))
       (%expected 'random "an integer from 1 to 4294967087" limit))
     (modulo (+ (* (%random-bits) 2147483647) (%random-bits)) limit)]
    [(low high)
     (%check 'random exact-integer? "an exact integer" low)
     (+ low (random (- high low)))]))

(define (shuffle xs)
  (map cdr (sort (%map 'shuffle (lambda (x) (cons (random) x)) xs)
                 (lambda (a b) (< (car a) (car b))))))
