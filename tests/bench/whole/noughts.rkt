#lang racket/base
; portable
; Searches four-in-a-row on a small board, by minimax with pruning over copied vectors.

(define size 4)

(define (range from to) (if (= from to) '() (cons from (range (+ from 1) to))))
(define (any? ok? items) (and (pair? items) (or (ok? (car items)) (any? ok? (cdr items)))))
(define (all? ok? items) (not (any? (lambda (item) (not (ok? item))) items)))
(define (sum items) (if (null? items) 0 (+ (car items) (sum (cdr items)))))

(define (line start step) (map (lambda (i) (+ start (* i step))) (range 0 size)))
(define lines
  (append (map (lambda (row) (line (* row size) 1)) (range 0 size))
          (map (lambda (column) (line column size)) (range 0 size))
          (list (line 0 (+ size 1)) (line (- size 1) (- size 1)))))
(define squares (range 0 (* size size)))

(define (other player) (if (eq? player 'x) 'o 'x))

(define (play board square player)
  (let ([next (make-vector (vector-length board) #f)])
    (do ([i 0 (+ i 1)]) ((= i (vector-length board)))
      (vector-set! next i (vector-ref board i)))
    (vector-set! next square player)
    next))

(define (won? board player)
  (any? (lambda (line) (all? (lambda (square) (eq? (vector-ref board square) player)) line)) lines))

(define (promise board player)
  (sum (map (lambda (line)
              (let ([marks (map (lambda (square) (vector-ref board square)) line)])
                (if (memq (other player) marks)
                    0
                    (let ([n (length (filter (lambda (mark) mark) marks))]) (* n n)))))
            lines)))

(define visited 0)

(define (worth board player depth floor ceiling)
  (set! visited (+ visited 1))
  (cond [(won? board (other player)) -1000]
        [(= depth 0) (- (promise board player) (promise board (other player)))]
        [else
         (let try ([moves (filter (lambda (square) (not (vector-ref board square))) squares)] [best floor])
           (if (or (null? moves) (>= best ceiling))
               best
               (let ([next (play board (car moves) player)])
                 (try (cdr moves) (max best (- (worth next (other player) (- depth 1) (- ceiling) (- best))))))))]))

(define openings
  (map (lambda (square) (worth (play (make-vector (* size size) #f) square 'x) 'o 7 -2000 2000)) '(0 1 5)))
(display (list openings visited))
(newline)
