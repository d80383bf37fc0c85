#lang racket
(map char->integer (string->list "\uD834\uDD1E\u41\udbff\udfff"))

; => '(119070 65 1114111)
