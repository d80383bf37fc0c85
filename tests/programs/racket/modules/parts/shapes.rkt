#lang racket/base
(require racket/match "counter.rkt")
(provide (struct-out square) (rename-out [area-of area]))
(module+ main 'not-run)
(struct square (side))
(define (area-of shape)
  (next!)
  (match shape [(square side) (* side side)]))
