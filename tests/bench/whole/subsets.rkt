#lang racket
; Builds a deterministic automaton from a regular expression by the subset construction, and runs it on many words.

(struct edge (from label to) #:transparent)

(define (build-edges pattern)
  (define states 2)
  (define (new-state!)
    (set! states (add1 states))
    (sub1 states))
  (let build ([pattern pattern] [from 0] [to 1])
    (match pattern
      [(? char? c) (list (edge from c to))]
      [(list 'or choices ...) (append-map (λ (choice) (build choice from to)) choices)]
      [(list 'seq) (list (edge from #f to))]
      [(list 'seq first more ...)
       (define middle (new-state!))
       (append (build first from middle) (build (cons 'seq more) middle to))]
      [(list 'star body)
       (define hub (new-state!))
       (list* (edge from #f hub) (edge hub #f to) (build body hub hub))])))

(define (step edges states label)
  (for/list ([e (in-list edges)] #:when (and (eqv? (edge-label e) label) (memv (edge-from e) states)))
    (edge-to e)))

(define (closure edges states)
  (define more (sort (remove-duplicates (append states (step edges states #f))) <))
  (if (equal? more states) states (closure edges more)))

(define (determinise edges)
  (define numbers (make-hash))
  (define moves (make-hash))
  (define accepting (make-hash))
  (let visit ([states (closure edges '(0))])
    (or (hash-ref numbers states #f)
        (let ([number (hash-count numbers)])
          (hash-set! numbers states number)
          (hash-set! accepting number (and (memv 1 states) #t))
          (for ([c (in-string "abc")])
            (hash-set! moves (cons number c) (visit (closure edges (step edges states c)))))
          number)))
  (values (hash-count numbers)
          (λ (word)
            (hash-ref accepting (for/fold ([state 0]) ([c (in-string word)]) (hash-ref moves (cons state c)))))))

(define (word n)
  (list->string (for/list ([i (in-range 14)]) (string-ref "abc" (modulo (quotient (* n 7919) (expt 3 i)) 3)))))

(define any-letter '(or #\a #\b #\c))

(for ([distance (in-range 8 13)])
  (define-values (size accepts?)
    (determinise (build-edges `(seq (star ,any-letter) #\a ,@(make-list distance any-letter)))))
  (printf "~a states accept ~a\n" size (for/sum ([n (in-range 50000)]) (if (accepts? (word n)) 1 0))))
