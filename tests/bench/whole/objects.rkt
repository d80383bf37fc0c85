#lang racket/base
; portable
; Simulates an adder from gates and wires, which are closures with state that answer messages.

(define pending '())
(define (later! action) (set! pending (cons action pending)))

(define (settle!)
  (unless (null? pending)
    (let ([actions (reverse pending)])
      (set! pending '())
      (for-each (lambda (action) (action)) actions)
      (settle!))))

(define (make-wire)
  (let ([level #f] [watchers '()])
    (lambda (message . arguments)
      (case message
        [(level) level]
        [(drive!) (unless (eq? level (car arguments))
                    (set! level (car arguments))
                    (for-each (lambda (watcher) (watcher)) watchers))]
        [(watch!) (set! watchers (cons (car arguments) watchers))]
        [else (error 'wire "unknown message")]))))

(define (gate rule a b)
  (let ([out (make-wire)])
    (define (update)
      (let ([level (rule (a 'level) (b 'level))])
        (later! (lambda () (out 'drive! level)))))
    (a 'watch! update)
    (b 'watch! update)
    out))

(define (both a b) (gate (lambda (x y) (and x y)) a b))
(define (either a b) (gate (lambda (x y) (or x y)) a b))
(define (differ a b) (gate (lambda (x y) (not (eq? x y))) a b))

(define (adder as bs carry)
  (if (null? as)
      (list carry)
      (let ([half (differ (car as) (car bs))])
        (cons (differ half carry)
              (adder (cdr as) (cdr bs) (either (both (car as) (car bs)) (both half carry)))))))

(define (bus width) (if (= width 0) '() (cons (make-wire) (bus (- width 1)))))

(define (write-bus! wires n)
  (unless (null? wires)
    ((car wires) 'drive! (odd? n))
    (write-bus! (cdr wires) (quotient n 2))))

(define (read-bus wires)
  (if (null? wires) 0 (+ (if ((car wires) 'level) 1 0) (* 2 (read-bus (cdr wires))))))

(define left (bus 24))
(define right (bus 24))
(define total (adder left right (make-wire)))

(display (let loop ([i 0] [a 1] [checksum 0])
           (if (= i 80000)
               checksum
               (let ([b (modulo (* a 48271) 16777213)])
                 (write-bus! left a)
                 (write-bus! right b)
                 (settle!)
                 (loop (+ i 1) b (modulo (+ (* 3 checksum) (read-bus total)) 1000003))))))
(newline)
