#lang racket
(for/list ([text '("---" "----" "--a--" "--a" "-")]) (string-trim text "--"))
(string-split "xyxyx" "xyx")

; => '("" "" "a" "a" "-")
; => '()
