#lang racket
;; Each test says what rcfcc --test makes of it. None of this is ever run by Racket.
(define-type Exp [ifE (test Exp?) (then Exp?)])
(define (interp e env) (let ([test (ifE-test e)]) (test e env)))
(define (go e) (interp (desugar (parse e)) (mtSub)))
(define (prueba-tipo e) (typeof (parse e)))
(define (check-program text value) (test (go text) value))
(define square '{fun {n} {* n n}})
(define fourth `{fun {n} {,square {,square n}}})
(define program "{with {s \"a\\\"b\"} ; a comment\n s}")
(define functions (list (parse-defn '{deffun {one} 1}) (parse-defn "{deffun {two} 2}")))
(define loop `{,loop})
(display "this is never shown")

(test (prueba '{+ 1 2}) (num 3)) ; agrees
(test (interpS '(lambda x x)) (closV 'x (idC 'x) mt-env)) ; agrees
(test (eval-subst (parse "{fun {x} x}")) (closureV 'x (id 'x) (mtSub))) ; agrees
(check-expect (go `{,fourth 2}) 16) ; agrees
(check-equal? (top-interp '{< 1 2}) "true") ; agrees
(check-equal? (num-val 3) (run '{+ 1 2}) "the other way round") ; agrees
(test (run program) "a\"b") ; agrees
(test (run "{+ {one} {two}}" functions) 3) ; agrees
(test (run '{{define {f x} x} {f 4}}) 4) ; agrees
(test (interp-expr (parse '{pair 1 2})) 'pair) ; agrees
(test (interp-expr (parse '{box 1})) `box) ; agrees
(test (run '{pair 1 {list #t 2.5}}) (pairV (numV 1) (listV (list (boolV true) (numV 2.501))))) ; agrees
(test (run '{list 1 empty}) '(1 ())) ; agrees
(test (run '{* 2 3}) (run '{+ 3 3})) ; agrees
(test (run '{/ 1 3}) (/ 2 6)) ; agrees
(test 7 <= (run "{- 9 2}")) ; agrees
(let ([square '{fun {n} n}]) (test (run `{,square 3}) 3)) ; agrees
(test (run `{,square 3}) 9) ; agrees
(check-exn #rx"zero" (λ () (run '{/ 1 0}))) ; agrees
(test/exn (run '{with x}) "bad syntax") ; agrees
(test/exn (run '{f 1}) "") ; agrees
(test/exn (run '{double 1}) "undefined function") ; agrees
(test/exn (run '{+ count 1}) "free variable") ; agrees

(test (run '{pair 1 2}) 'box) ; differs
(test (run '{list 1 2}) '(1 2 3)) ; differs
(test (run '{+ 1 1}) (boolV #t)) ; differs
(test (run "5") "five") ; differs
(test (run '{* 2 3}) (run '{+ 3 4})) ; differs
(test (run "{+ 1") 1) ; differs
(test (run '{+ x 1}) 2) ; differs
(test/exn (run '{+ 1 1}) "") ; differs
(test/exn (run '{rec {f {fun {n} {+ 1 {f n}}}} {f 0}}) "") ; differs
(test (run '{{fun {x} 1} {/ 1 0}}) 1) ; differs: under --pass=need
(test (run '{{fun {x} 1} nowhere}) 1) ; differs: under --pass=need
(test (run '{pair {1 2} 3}) 'pair) ; differs: under --pass=need
(test (run '{with {n 0} {{fun {x} {+ x x}} {set! n {+ n 1}}}}) 3) ; differs: under --pass=name
(test (run '{{{fun {x y} y} 1} 2}) 2) ; differs: under --curry
(test (run '{with {f {fun {a} y}} {with {y 1} {f {1 2}}}}) 1) ; differs: under --scope=dynamic --pass=need

(test (run '{frobnicate 1}) 1) ; skipped: rcfcc has no frobnicate
(test/exn (run '{frobnicate 1}) "free variable") ; skipped: rcfcc has no frobnicate
(test/exn (run '{twiddle 1 #t}) "not a number") ; skipped: rcfcc has no twiddle
(test/exn (run '{class {} y}) "bad field") ; skipped: rcfcc has no class
(test/exn (run '{string-append 1}) "") ; skipped: not supported: string-append
(test/exn (run '{match 1}) "") ; skipped: not supported: the form match
(test (run '{try {wobble} {lambda {} 0}}) 1) ; skipped: rcfcc has no wobble
(test (run '{rec {a 1}}) 'record) ; skipped: no form of this shape
(test/exn (run '{get {rec {a 1}} b}) "no such field") ; skipped: no form of this shape
(test (run '{+ 1 #\a}) 1) ; skipped: not supported
(test (run `{+ 1 ,(random 1)}) 1) ; skipped: partly computed
(test (run loop) 1) ; skipped: partly computed
(test (run (list '+ 1 2)) 3) ; skipped: not written out
(test (prueba-tipo '1) (numberT)) ; skipped: type checker
(test (desugar (parse '1)) (num 1)) ; skipped: runs no program
(test (run '1) (matrixV 1)) ; skipped: no value like
(test/pred (run '1) numV?) ; skipped: does not say
