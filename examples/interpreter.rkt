#lang plai
; RCFAE as the lectures define it: an interpreter with environments, in which rec ties its knot with
; a box.

(define-type Expr
  [num (n number?)]
  [id (name symbol?)]
  [binop (operator procedure?) (left Expr?) (right Expr?)]
  [if0 (test Expr?) (then Expr?) (otherwise Expr?)]
  [fun (parameter symbol?) (body Expr?)]
  [app (function Expr?) (argument Expr?)]
  [rec (name symbol?) (value Expr?) (body Expr?)])

(define-type Value
  [numV (n number?)]
  [closureV (parameter symbol?) (body Expr?) (env Env?)])

(define-type Env
  [mtSub]
  [aSub (name symbol?) (value Value?) (outer Env?)]
  [aRecSub (name symbol?) (value (box/c (or/c Value? #f))) (outer Env?)])

(define operators (hash '+ + '- - '* *))

(define (parse text)
  (match text
    [(? number?) (num text)]
    [(? symbol?) (id text)]
    [`(if0 ,test ,then ,otherwise) (if0 (parse test) (parse then) (parse otherwise))]
    [`(fun (,parameter) ,body) (fun parameter (parse body))]
    [`(with (,name ,value) ,body) (app (fun name (parse body)) (parse value))]
    [`(rec (,name ,value) ,body) (rec name (parse value) (parse body))]
    [(list (and sign (or '+ '- '*)) left right)
     (binop (hash-ref operators sign) (parse left) (parse right))]
    [(list function argument) (app (parse function) (parse argument))]
    [_ (error 'parse "this is no expression: ~s" text)]))

(define (lookup wanted env)
  (type-case Env env
    [mtSub () (error 'lookup "free identifier: ~a" wanted)]
    [aSub (name value outer) (if (symbol=? name wanted) value (lookup wanted outer))]
    [aRecSub (name value outer)
      (cond [(not (symbol=? name wanted)) (lookup wanted outer)]
            [(unbox value)]
            [else (error 'lookup "~a has no value yet" wanted)])]))

(define (interp expr env)
  (type-case Expr expr
    [num (n) (numV n)]
    [id (name) (lookup name env)]
    [binop (operator left right)
      (numV (operator (numV-n (interp left env)) (numV-n (interp right env))))]
    [if0 (test then otherwise)
      (interp (if (zero? (numV-n (interp test env))) then otherwise) env)]
    [fun (parameter body) (closureV parameter body env)]
    [app (function argument)
      (type-case Value (interp function env)
        [closureV (parameter body home) (interp body (aSub parameter (interp argument env) home))]
        [else (error 'interp "only a function can be called")])]
    [rec (name value body)
      ; The closure is made in the environment that will hold it, and then goes into the box.
      (define knot (box #f))
      (define inner (aRecSub name knot env))
      (set-box! knot (interp value inner))
      (interp body inner)]))

(define (run text) (interp (parse text) (mtSub)))

(print-only-errors #t)
(test/exn (run '{with {f {fun {n} {f n}}} {f 1}}) "free identifier: f")
(test/exn (run '{rec {x {+ x 1}} x}) "x has no value yet")

(run '{rec {fac {fun {n} {if0 n 1 {* n {fac {- n 1}}}}}} {fac 5}})
(run '{rec {loop {fun {n} {loop n}}} loop})
; => (numV 120)
; => #0=(closureV 'n (app (id 'loop) (id 'n)) (aRecSub 'loop '#&#0# (mtSub)))
