#lang racket/base
; portable
; Solves goals of a small logic language, with substitutions as lists and answers as lazy streams.

(define (variable n) (vector n))
(define (variable? t) (vector? t))

(define (walk t s)
  (let ([binding (and (variable? t) (assq t s))])
    (if binding (walk (cdr binding) s) t)))

(define (unify a b s)
  (let ([a (walk a s)] [b (walk b s)])
    (cond [(eq? a b) s]
          [(variable? a) (cons (cons a b) s)]
          [(variable? b) (cons (cons b a) s)]
          [(and (pair? a) (pair? b))
           (let ([s (unify (car a) (car b) s)])
             (and s (unify (cdr a) (cdr b) s)))]
          [else (and (eqv? a b) s)])))

(define (interleave a b)
  (cond [(null? a) b]
        [(procedure? a) (lambda () (interleave b (a)))]
        [else (cons (car a) (interleave (cdr a) b))]))

(define (each answers goal)
  (cond [(null? answers) '()]
        [(procedure? answers) (lambda () (each (answers) goal))]
        [else (interleave (goal (car answers)) (each (cdr answers) goal))]))

(define (same a b) (lambda (s) (let ([s (unify a b s)]) (if s (list s) '()))))
(define (either f g) (lambda (s) (interleave (f s) (g s))))
(define (both f g) (lambda (s) (each (f s) g)))
(define (fresh make-goal)
  (lambda (s) (lambda () ((make-goal (variable 0) (variable 1) (variable 2)) s))))

(define (picks item items others)
  (either (same items (cons item others))
          (fresh (lambda (head tail rest)
                   (both (both (same items (cons head tail)) (same others (cons head rest)))
                         (picks item tail rest))))))

(define (permutes items order)
  (either (both (same items '()) (same order '()))
          (fresh (lambda (item others later)
                   (both (same order (cons item later))
                         (both (picks item items others) (permutes others later)))))))

(define (resolve t s)
  (let ([t (walk t s)])
    (if (pair? t) (cons (resolve (car t) s) (resolve (cdr t) s)) t)))

(define (digits->number digits)
  (let loop ([digits digits] [n 0])
    (if (null? digits) n (loop (cdr digits) (+ (* 10 n) (car digits))))))

(define (sum-of-orders items)
  (let ([order (variable 0)])
    (let loop ([answers ((permutes items order) '())] [sum 0])
      (cond [(null? answers) sum]
            [(procedure? answers) (loop (answers) sum)]
            [else (loop (cdr answers) (+ sum (digits->number (resolve order (car answers)))))]))))

(display (let loop ([round 0] [sum 0])
           (if (= round 120) sum (loop (+ round 1) (+ sum (sum-of-orders (list 1 2 3 4 5 round)))))))
(newline)
