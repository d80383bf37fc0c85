; Strings, characters and symbols.

(define (%check-string who value)
  (unless (string? value) (%expected who "a string" value)))

(define (%check-strings who a b)
  (%check-string who a)
  (%check-string who b))

; Whether each value is related to the next. All of them are checked, whatever the answer.
(define (%chained? related? value more)
  (related? value value)
  (let loop ([value value] [more more] [holds #t])
    (if (null? more) holds (loop (car more) (cdr more) (and (related? value (car more)) holds)))))

(define char=?
  (case-lambda
    [(a b) (= (char->integer a) (char->integer b))]
    [(a . more) (%chained? (lambda (a b) (char=? a b)) a more)]))

(define char<?
  (case-lambda
    [(a b) (< (char->integer a) (char->integer b))]
    [(a . more) (%chained? (lambda (a b) (char<? a b)) a more)]))

(define char>?
  (case-lambda
    [(a b) (> (char->integer a) (char->integer b))]
    [(a . more) (%chained? (lambda (a b) (char>? a b)) a more)]))

(define char<=?
  (case-lambda
    [(a b) (<= (char->integer a) (char->integer b))]
    [(a . more) (%chained? (lambda (a b) (char<=? a b)) a more)]))

(define char>=?
  (case-lambda
    [(a b) (>= (char->integer a) (char->integer b))]
    [(a . more) (%chained? (lambda (a b) (char>=? a b)) a more)]))

(define string=?
  (case-lambda
    [(a b) (= (%string-order a b) 0)]
    [(a . more) (%chained? (lambda (a b) (string=? a b)) a more)]))

(define string<?
  (case-lambda
    [(a b) (< (%string-order a b) 0)]
    [(a . more) (%chained? (lambda (a b) (string<? a b)) a more)]))

(define string>?
  (case-lambda
    [(a b) (> (%string-order a b) 0)]
    [(a . more) (%chained? (lambda (a b) (string>? a b)) a more)]))

(define string<=?
  (case-lambda
    [(a b) (<= (%string-order a b) 0)]
    [(a . more) (%chained? (lambda (a b) (string<=? a b)) a more)]))

(define string>=?
  (case-lambda
    [(a b) (>= (%string-order a b) 0)]
    [(a . more) (%chained? (lambda (a b) (string>=? a b)) a more)]))

(define symbol<?
  (case-lambda
    [(a b) (< (%string-order (symbol->string a) (symbol->string b)) 0)]
    [(a . more) (%chained? (lambda (a b) (symbol<? a b)) a more)]))

(define (char-ci=? a . more) (apply char=? (map (lambda (c) (char-downcase c)) (cons a more))))
(define (string-ci=? a . more) (apply string=? (%without-case 'string-ci=? (cons a more))))
(define (string-ci<? a . more) (apply string<? (%without-case 'string-ci<? (cons a more))))

(define (%without-case who strings)
  (map (lambda (s) (%check-string who s) (string-downcase s)) strings))

(define (symbol=? a b)
  (if (and (symbol? a) (symbol? b))
      (eq? a b)
      (%expected 'symbol=? "a symbol" (if (symbol? a) b a))))

(define %gensyms (box 0))

(define (gensym [base "g"])
  (set-box! %gensyms (+ (unbox %gensyms) 1))
  (string->uninterned-symbol
   (%concatenate (if (symbol? base) (symbol->string base) base) (%text (unbox %gensyms) 0))))

; Only a character beyond ASCII is looked up in the C library's tables. That also refuses what is no character.
(define (%ascii? c) (and (char? c) (< (char->integer c) 128)))
(define (%between? low c high) (<= (char->integer low) (char->integer c) (char->integer high)))

(define (char-alphabetic? c)
  (if (%ascii? c) (or (%between? #\a c #\z) (%between? #\A c #\Z)) (%has-class? c "alpha")))
(define (char-whitespace? c)
  (if (%ascii? c) (or (eq? c #\space) (%between? #\tab c #\return)) (%has-class? c "space")))
(define (char-numeric? c) (if (%ascii? c) (%between? #\0 c #\9) (%has-class? c "digit")))
(define (char-upper-case? c) (if (%ascii? c) (%between? #\A c #\Z) (%has-class? c "upper")))
(define (char-lower-case? c) (if (%ascii? c) (%between? #\a c #\z) (%has-class? c "lower")))

(define (string . characters) (list->string characters))

(define (make-string size [c #\nul])
  (%check 'make-string char? "a character" c)
  (list->string (%built 'make-string size (lambda (i) c))))

(define (build-string size f)
  (define (character i)
    (define c (f i))
    (%check 'build-string char? "a character" c)
    c)
  (%check-function 'build-string f 1)
  (list->string (%built 'build-string size character)))

(define (string-copy s) (%join (list s)))
(define (string-set! s index c) (%string-set! s index c))
(define (string-fill! s c)
  (%check 'string-fill! char? "a character" c)
  (for ([i (in-range (string-length (%changeable s)))]) (%string-set! s i c)))
(define (non-empty-string? s) (and (string? s) (> (string-length s) 0)))

(define string-append
  (case-lambda
    [(a b) (%concatenate a b)]
    [strings (%join strings)]))

(define substring
  (case-lambda
    [(s start) (%substring s start (string-length s))]
    [(s start end) (%substring s start end)]))

(define (string->list s)
  (let loop ([i (- (string-length s) 1)] [later '()])
    (if (< i 0) later (loop (- i 1) (cons (string-ref s i) later)))))

(define (string-upcase s)
  (%check-string 'string-upcase s)
  (list->string (map char-upcase (string->list (string-replace s "ß" "SS")))))

(define (string-downcase s)
  (%check-string 'string-downcase s)
  (list->string (map char-downcase (string->list s))))

(define (%is-at? s part start)
  (define end (+ start (string-length part)))
  (and (<= 0 start end (string-length s))
       (or (= start end) (char=? (string-ref s start) (string-ref part 0))) ; which mostly settles it
       (string=? (substring s start end) part)))

; Where `part` first is in `s`, from `start` on; or false.
(define (%search s part start)
  (cond [(%is-at? s part start) start]
        [(< start (string-length s)) (%search s part (+ start 1))]
        [else #f]))

(define (string-prefix? s part)
  (%check-strings 'string-prefix? s part)
  (%is-at? s part 0))

(define (string-suffix? s part) (%is-at? s part (- (string-length s) (string-length part))))

(define (string-contains? s part)
  (%check-strings 'string-contains? s part)
  (and (%search s part 0) #t))

(define (string-join strings [separator " "])
  (%check-list 'string-join strings)
  (%check-string 'string-join separator)
  (%join (add-between strings separator)))

; The stretches between separators, empty ones too. An empty separator is between all characters.
(define (%pieces s separator)
  (if (string=? separator "")
      (append '("") (map string (string->list s)) '(""))
      (let loop ([start 0])
        (define found (%search s separator start))
        (if found
            (cons (substring s start found) (loop (+ found (string-length separator))))
            (list (substring s start))))))

(define (string-replace s old new)
  (%check-strings 'string-replace s old)
  (%check-string 'string-replace new)
  (string-join (%pieces s old) new))

(define string-trim
  (case-lambda
    [(s)
     (%check-string 'string-trim s)
     (define (trim characters) (reverse (dropf characters char-whitespace?)))
     (list->string (trim (trim (string->list s))))]
    [(s edge)
     (%check-strings 'string-trim s edge)
     (define start (if (string-prefix? s edge) (string-length edge) 0))
     (define end (- (string-length s) (if (string-suffix? s edge) (string-length edge) 0)))
     (substring s start (max start end))])) ; the two edges may overlap

(define string-split
  (case-lambda
    [(s)
     (%check-string 'string-split s)
     (define spaced (map (lambda (c) (if (char-whitespace? c) #\space c)) (string->list s)))
     (filter non-empty-string? (%pieces (list->string spaced) " "))]
    [(s separator)
     (%check-strings 'string-split s separator)
     (define trimmed (string-trim s separator))
     (if (and (string=? trimmed "") (non-empty-string? separator))
         '()
         (%pieces trimmed separator))]))
