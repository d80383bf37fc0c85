#lang racket
(list 1 '
      x
; !! 2:1: error: this '(' is never closed
