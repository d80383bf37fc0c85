#lang scheme
(list 'a "b" #\c (vector 1))
'name
'()
; => (a "b" #\c #(1))
; => name
; => ()
