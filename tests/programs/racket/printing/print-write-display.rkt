#lang racket
(define (three v)
  (print v) (display " | ") (write v) (display " | ") (display v) (newline))
(three "say \"hi\" \\ bye")
(three #\a)
(three 'name)
(three '|odd one|)
(three (list "s" #\c 'y 1.5))
(three (vector "s" (box #\c)))
(three '())
"tab\tand\nnewline"
(list #\space #\tab #\nul)
(string->symbol "12")
(format "~a, ~s and ~v" '("x" y) '("x" y) '("x" y))
(printf "one~ntwo ~a\n\n" 'lines)
(~a "n=" 4 'x)
; => "say \"hi\" \\ bye" | "say \"hi\" \\ bye" | say "hi" \ bye
; => #\a | #\a | a
; => 'name | name | name
; => '|odd one| | |odd one| | odd one
; => '("s" #\c y 1.5) | ("s" #\c y 1.5) | (s c y 1.5)
; => '#("s" #&#\c) | #("s" #&#\c) | #(s #&c)
; => '() | () | ()
; => "tab\tand\nnewline"
; => '(#\space #\tab #\nul)
; => '|12|
; => "(x y), (\"x\" y) and '(\"x\" y)"
; => one
; => two lines
; =>
; => "n=4x"
