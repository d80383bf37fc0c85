type pet = { name : string; legs : int }
type town = { people : int; name : string }
type token = Plus | Number of int | Stop
type operator = Plus | Minus
type shape = Box of { w : int; mutable h : int } | Bar of { h : int; w : int }
let pet_name (p : pet) = p.name
let weight (t : token) = match t with Plus -> 1 | Number n -> n | Stop -> 0
let later = function Stop -> 0 | Plus -> 1 | Number _ -> 2
let area = function Box b -> b.h <- b.h + 1; b.w * b.h | Bar { w; h } -> w - h
type _ term = Int : int -> int term | Both : 'a term * 'b term -> ('a * 'b) term
let rec eval : type a. a term -> a = function Int n -> n | Both (a, b) -> (eval a, eval b)
let cell = { contents = 1 } [@@ocaml.warning "-32"]
let () = cell.contents <- cell.contents + 1;;
(pet_name { name = "Rex"; legs = 4 }, weight (Number 3), later (Number 1), area (Box { w = 2; h = 3 }),
 area (Bar { w = 2; h = 3 }), Bar { w = 0; h = 1 }, eval (Both (Int 1, Int 2)), cell)
(* => ("Rex", 3, 2, 8, -1, Bar {h = 1; w = 0}, (1, 2), {contents = 2}) *)
