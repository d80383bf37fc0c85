#lang plai
(define-type Light [on] [off])
(with-handlers ([exn:fail? (lambda (e) (list (exn:fail:contract? e) (exn:misc:match? e)))])
  (type-case Light 'dim [on () 1] [else 0]))

; => '(#f #f)
