#lang racket
(struct animal (name) #:transparent)
(struct bird animal (song) #:transparent)
(struct stone ())
(struct fish animal () #:transparent)
(define x 'outer)
(define (describe v)
  (match v
    [(bird name (or 'caw (list 'caw _))) (list 'crow name)]
    [(struct animal (name)) name]
    [(list a a) 'twins]
    [(or (list 'left e) (list e 'right) (box e)) e]
    [`(cond [,tests ,bodies ...] ..1) (list tests bodies)]
    [(list before ... 'split after ...) (list before after)]
    [(vector x (? (lambda (y) (eq? y x))) _ ...) (list x 'beside-outer)]
    [(and (? string?) (app string->number (? number? n))) (+ n 1)]
    [(== (+ 1 1)) 'two]
    [`(,head . ,(not '())) head]
    [_ #f]))
(for-each (compose writeln describe)
          (list (bird 'ed '(caw caw)) (bird 'flo 'tweet) (fish 'gil) (stone) '((1) (1)) '(left 1) '(2 right) (box 3)
                '(cond [a b c] [d]) '(1 split 2 split 3) (vector 1 'outer 2) "41" 2 '(1 2 3) '(1)))
(match* (1 '(2)) [(a (list b)) #:when (> a b) 'down] [(a (list b)) 'up])
(match-define (list p (vector q r ...)) (list 1 (vector 2 3 4)))
(list p q r)
(match-let* ([(cons a b) '(1 2)] [(list c) b]) (+ a c))
(map (match-lambda [(list) 0] [(cons a _) a]) '(() (5)))
(struct-copy bird (bird 'a 'b) [song 'c])
; => (crow ed)
; => flo
; => gil
; => #f
; => twins
; => 1
; => 2
; => 3
; => ((a d) ((b c) ()))
; => ((1 split 2) (3))
; => (1 beside-outer)
; => 42
; => two
; => 1
; => #f
; => 'up
; => '(1 2 (3 4))
; => 3
; => '(0 5)
; => (bird 'a 'c)
