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

(define (%format who pattern values)
  (if (string? pattern)
      (%fill-format who pattern values)
      (%fail (%violation who "string?" pattern))))
