#lang racket
(define s (string-copy "aλ한z"))
(string-set! s 3 #\y)
(list s (string-length s) (string-ref s 2) (substring s 1 3) (string-upcase s) (string->list "\u0000\U1F600"))
'(|a b| || |1| |.| |#a| a#b |+i| 1+ ... don’t a–b "q\"\\" #\( #\  #\u3BB #\101 #x1F #i2 (a . (b . c)) (a . + . b))
(list (string->symbol "a|b c") (string->symbol ")") ''a '(1 . ,a) '(quote a b) "\u00a0\u200b")
(format "~a~s~v~e~c~b~o~x~~~%~
         end" "a" "s" 'v 'e #\c 5 8 255)
(with-handlers ([exn:fail? exn-message]) (error 'who "no place for" 'this))
(with-handlers ([exn:fail? (lambda (e) (string-length (exn-message e)))]) (error "long:" (range 999)))
; => '("aλ한y" 4 #\한 "λ한" "AΛ한Y" (#\nul #\😀))
; => '(|a b| || |1| |.| |#a| a#b |+i| 1+ ... don’t a–b "q\"\\" #\( #\space #\λ #\A 31 2.0 (a b . c) (+ a b))
; => '(a\|b\ c |)| 'a (1 . ,a) (quote a b) " \u200B")
; => "a\"s\"'v'ec10110ff~\nend"
; => "error: format string requires 0 arguments, given 1; arguments were: 'this"
; => 262
