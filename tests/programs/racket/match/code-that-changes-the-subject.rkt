#lang racket
; A guard or a view may change what was matched. The names keep the values that were tested.
(struct slot (item spare) #:mutable)
(struct point (x y))
(define (fresh) (slot (point 1 2) 'spare))
(define (spoil! s) (set-slot-item! s 0) (set-slot-spare! s 'spoiled) s)

(let ([s (fresh)]) (match s [(slot (point x y) spare) #:when (spoil! s) (list x y spare)]))
(match (fresh) [(and (slot (point _ y) _) (? spoil!)) y])
(match (fresh) [(and (slot (point x _) _) (app spoil! (slot now _))) (list x now)])
(match (fresh) [(and (slot (point x _) _) (not (app spoil! #f))) x])
(let ([s (fresh)]) (match (list s 0) [(list (slot (point x _) _) (== (slot-item (spoil! s)))) x]))
(let ([s (fresh)]) (match s [(slot (? (lambda (item) (spoil! s))) spare) spare]))
(let ([s (fresh)]) (match* (s s) [((slot (point x _) _) (? spoil!)) x]))
(let ([s (fresh)]) (match-let ([(slot (point x _) _) s] [(? spoil!) s]) x))
(let () (match-define (and (slot (point _ y) _) (? spoil!)) (fresh)) y)
(let ([b (box (point 3 4))]) (match (list b b) [(list (box (point x _)) (? (curryr set-box! 0))) x]))
(let ([v (vector (point 5 6))]) (match v [(vector (point x _)) #:when (vector-fill! v 0) x]))

; => '(1 2 spare)
; => 2
; => '(1 0)
; => 1
; => 1
; => 'spare
; => 1
; => 1
; => 2
; => 3
; => 5
