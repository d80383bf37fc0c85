; Vectors, and structs seen as vectors.

(define (vector . items) (list->vector items))
(define (make-vector size [item 0]) (%make-vector size item))
(define (vector-set! v index item) (%vector-set! v index item))
(define (build-vector size f) (list->vector (build-list size f)))

(define (%items who v)
  (%check who vector? "a vector" v)
  (%parts v))

(define (vector->list v) (%items 'vector->list v))
(define (vector-append . vs) (list->vector (%append-all (map vector->list vs))))
(define (vector-filter keep? v) (list->vector (filter keep? (%items 'vector-filter v))))
(define (vector-member item v) (index-of (%items 'vector-member v) item))

(define vector-map
  (case-lambda [(f v) (list->vector (map f (vector->list v)))]
               [(f v . more) (list->vector (apply map f (map vector->list (cons v more))))]))

(define (vector-copy v [start 0] [end (vector-length v)])
  (%check 'vector-copy vector? "a vector" v)
  (%check-index 'vector-copy start)
  (%check-index 'vector-copy end)
  (unless (<= start end (vector-length v))
    (%expected 'vector-copy "a start and an end within the vector, in order" (list start end)))
  (define copy (if (< start end) (make-vector (- end start) (vector-ref v start)) (list->vector '())))
  (for ([i (in-range start end)]) (vector-set! copy (- i start) (vector-ref v i)))
  copy)

(define (vector-fill! v item)
  (for ([i (in-range (vector-length v))]) (vector-set! v i item)))

(define (vector-copy! target at source [start 0] [end (vector-length source)])
  (define items (vector-copy source start end))
  (%check-index 'vector-copy! at)
  (when (> (+ at (vector-length items)) (vector-length target))
    (%expected 'vector-copy! "a vector with room for the items" target))
  (for ([i (in-range (vector-length items))]) (vector-set! target (+ at i) (vector-ref items i))))

(define (struct? value)
  (define about (%record-name value))
  (and about (cdr about)))

(define (struct->vector value [hidden '...])
  (define about (or (%record-name value) (%refuse "struct->vector of what is no struct")))
  (list->vector (cons (string->symbol (%concatenate "struct:" (car about)))
                      (if (cdr about) (%parts value) (list hidden)))))
