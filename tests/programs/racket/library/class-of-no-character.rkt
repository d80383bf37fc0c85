#lang racket
(char-whitespace? #\tab)
(char-alphabetic? 5)
; => #t
; !! :3:1: error: char-alphabetic?: expected a character, but got 5
