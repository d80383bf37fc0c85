; Vectors, and structs seen as vectors.

(define (vector . items) (list->vector items))
(define (make-vector size [item 0]) (%make-vector size item))
(define (vector-set! v index item) (%vector-set! v index item))
(define (build-vector size f) (list->vector (%built 'build-vector size f)))

(define (%items who v)
  (%check who vector? "a vector" v)
  (%parts v))

(define (vector->list v) (%items 'vector->list v))
(define (vector-member item v) (index-of (%items 'vector-member v) item))

(define (vector-append . vs)
  (list->vector (append-map (lambda (v) (%items 'vector-append v)) vs)))

; This and vector-map read each item only when its turn comes, since the function may change it.
(define (vector-filter keep? v)
  (%check-function 'vector-filter keep? 1)
  (define size (vector-length v))
  (list->vector (let loop ([i 0])
                  (cond [(= i size) '()]
                        [else (define item (vector-ref v i))
                              (if (keep? item) (cons item (loop (+ i 1))) (loop (+ i 1)))]))))

(define vector-map
  (case-lambda
    [(f v)
     (%check-function 'vector-map f 1)
     (build-vector (vector-length v) (lambda (i) (f (vector-ref v i))))]
    [(f v . more)
     (define all (cons v more))
     (%check-function 'vector-map f (length all))
     (for-each (lambda (other)
                 (unless (= (vector-length other) (vector-length v))
                   (%expected 'vector-map "vectors of one length" other)))
               all)
     (build-vector (vector-length v)
                   (lambda (i) (apply f (map (lambda (v) (vector-ref v i)) all))))]))

(define (vector-copy v [start 0] [end (vector-length v)]) (%vector-part 'vector-copy v start end))

(define (%vector-part who v start end)
  (%check who vector? "a vector" v)
  (%check-index who start)
  (%check-index who end)
  (unless (<= start end (vector-length v))
    (%expected who "a start and an end within the vector, in order" (list start end)))
  (define copy (if (< start end) (make-vector (- end start) (vector-ref v start)) (list->vector '())))
  (for ([i (in-range start end)]) (vector-set! copy (- i start) (vector-ref v i)))
  copy)

(define (vector-fill! v item)
  (for ([i (in-range (vector-length v))]) (vector-set! v i item)))

(define (vector-copy! target at source [start 0] [end (vector-length source)])
  (define items (%vector-part 'vector-copy! source start end))
  (%check-index 'vector-copy! at)
  (when (> (+ at (vector-length items)) (vector-length target))
    (%expected 'vector-copy! "a vector with room for the items" target))
  (for ([i (in-range (vector-length items))]) (vector-set! target (+ at i) (vector-ref items i))))

(define (struct? value)
  (define about (%record-name value))
  (and about (cdr about) #t))

(define (struct->vector value [hidden '...])
  (define about (or (%record-name value) (%refuse "struct->vector of what is no struct")))
  (define (field place) (if place (list-ref (%parts value) place) hidden))
  (list->vector (cons (string->symbol (%concatenate "struct:" (car about)))
                      (map field (or (cdr about) '(#f))))))
