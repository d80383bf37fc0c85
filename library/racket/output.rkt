; Printing and formatting. %put and %text take a manner: 0 for display, 1 for write, 2 for print.

(define (display value) (%put value 0))
(define (write value) (%put value 1))
(define (print value) (%put value 2))
(define (newline) (%put "\n" 0))
(define (displayln value) (display value) (newline))
(define (writeln value) (write value) (newline))
(define (println value) (print value) (newline))
(define (flush-output) (%flush))

(define (write-char c)
  (%check 'write-char char? "a character" c)
  (display c))

(define (write-string s)
  (define count (string-length s))
  (display s)
  count)

(define (%texts values manner) (map (lambda (value) (%text value manner)) values))
(define (~a . values) (%join (%texts values 0)))
(define (~s . values) (string-join (%texts values 1)))
(define (~v . values) (string-join (%texts values 2)))

(define (format pattern . values) (%format 'format pattern values))
(define (printf pattern . values) (display (%format 'printf pattern values)))
(define (eprintf pattern . values) (%put-error (%format 'eprintf pattern values)))

; The pattern as a list of strings to copy, and of letters that each stand for a value.
(define (%directives pattern complain)
  (define size (string-length pattern))
  (define (ill-formed why) (complain (%concatenate "ill-formed pattern string\n  explanation: " why)))
  (define (after-blanks i has-newline)
    (define c (and (< i size) (string-ref pattern i)))
    (if (and c (char-whitespace? c) (not (and has-newline (eq? c #\newline))))
        (after-blanks (+ i 1) (or has-newline (eq? c #\newline)))
        i))
  (define (from-tilde i)
    (define c (if (< i size) (string-ref pattern i) (ill-formed "cannot end in `~`")))
    (case (char-downcase c)
      [(#\a #\s #\v #\e #\c #\b #\o #\x) (cons (char-downcase c) (from (+ i 1)))]
      [(#\n #\%) (cons "\n" (from (+ i 1)))]
      [(#\~) (cons "~" (from (+ i 1)))]
      [(#\.) (%refuse "~. in a format")]
      [else (if (char-whitespace? c)
                (from (after-blanks i #f))
                (ill-formed (%join (list "tag `~" (%text c 0) "` not allowed"))))]))
  (define (from start)
    (let scan ([i start])
      (cond [(= i size) (list (%substring pattern start i))]
            [(eq? (string-ref pattern i) #\~) (cons (%substring pattern start i) (from-tilde (+ i 1)))]
            [else (scan (+ i 1))])))
  (from 0))

(define (%format who pattern values)
  (unless (string? pattern) (%fail (%violation who "string?" pattern)))
  (define (complain problem)
    (%fail (%join (list (symbol->string who) ": " problem
                        (if (null? values) "" "; arguments were:") (%briefs values)))))
  (define (wrong-kind kind value)
    (complain (%join (list "format string requires a " kind ", given something else\n  bad argument: "
                           (%brief value)))))
  (define (shown letter value)
    (case letter
      [(#\a) (%text value 0)]
      [(#\s) (%text value 1)]
      [(#\v) (%text value 2)]
      [(#\e) (%brief value)]
      [(#\c) (if (char? value) (%text value 0) (wrong-kind "character" value))]
      [else (if (and (number? value) (exact? value))
                (number->string value (case letter [(#\b) 2] [(#\o) 8] [else 16]))
                (wrong-kind "exact integer" value))]))
  (define parts (%directives pattern complain))
  (define wanted (length (filter char? parts)))
  (unless (= wanted (length values))
    (complain (%join (list "format string requires " (%text wanted 0) " arguments, given "
                           (%text (length values) 0)))))
  (%join (let fill ([parts parts] [values values])
           (cond [(null? parts) '()]
                 [(char? (car parts)) (cons (shown (car parts) (car values)) (fill (cdr parts) (cdr values)))]
                 [else (cons (car parts) (fill (cdr parts) values))]))))
