;; layer sicp
; What #lang sicp and #lang r5rs add.

(define nil '())
(define the-empty-stream '())
(define stream-null? null?)
(define (inc n) (+ n 1))
(define (dec n) (- n 1))

; In microseconds.
(define (runtime) (exact-floor (* 1000 (%clock #f))))

; R5RS runs the function again until one run has finished. The first to finish gives the value.
(define (force p)
  (cond [(not (promise? p)) p]
        [(not (promise-function p)) (promise-value p)]
        [(symbol? (promise-function p)) (%unfinished p)]
        [else (let ([value ((promise-function p))])
                (if (promise-function p) (%settle! p #f value) (promise-value p)))]))

; SICP's also takes a float, and then gives one.
(define random
  (case-lambda
    [() (random)]
    [(limit) (if (flonum? limit) (* limit (random)) (random limit))]
    [(low high) (random low high)]))
