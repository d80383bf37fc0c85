#lang racket
(define pick (case-lambda [(a) a] [(a b c) c]))
(with-handlers ([exn:fail:contract:arity? (lambda (e) 'arity)]) (pick 1 2))
; => 'arity
