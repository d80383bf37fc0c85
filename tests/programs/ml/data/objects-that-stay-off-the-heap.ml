(* What is passed in parts, built in a static place or made in a region is still the object it seems. *)
let rec last_step (n, t) = if n = 0 then t else last_step (n - 1, t)
let rec same_again n (t : int * int) = if n = 0 then t else same_again (n - 1) t
let whole = (1, 2)
let () = Printf.printf "%b %b\n" (last_step (3, whole) == whole) (same_again 2 whole == whole && fst (same_again 2 (3, 4)) = 3)
(* => true true *)

let rec back n (t : int list * int) = if n = 0 then t else let inner = back (n - 1) t in remember inner t
and remember a b = print_string (if a == b then "same " else "other "); if fst a = [] then remember b a else a
let () = Printf.printf "%d\n" (snd (back 2 ([1], 2)) + snd (back 1 ([1], 3)))
(* => same same same 5 *)

let rec digits n = if n < 10 then (1, n) else let (count, first) = digits (n / 10) in (count + 1, first)
let () =
  let a = digits 123 in
  let b = digits 98765 in
  Printf.printf "%d %d %d %d\n" (fst a) (snd a) (fst b) (snd b)
(* => 3 1 5 9 *)

let rec upto n = if n = 0 then [] else n :: upto (n - 1)
exception Found of int list
let rec search n = if n > 3 then raise (Found (upto n)) else ignore (upto 5000); search (n + 1)
let rec tries n sum = if n = 0 then sum else tries (n - 1) (sum + try search 0 with Found l -> List.length l)
let () = Printf.printf "%d\n" (tries 20 0)
(* => 80 *)

let best = ref []
let () =
  for i = 1 to 60 do
    let l = upto (500 + i) in
    if i mod 25 = 0 then best := List.rev l
  done;
  Printf.printf "%d\n" (List.fold_left ( + ) 0 !best)
(* => 151525 *)

let rec twice n k = if n = 0 then k 1 else twice (n - 1) (fun v -> k v + k (v + n))
let () = Printf.printf "%d\n" (twice 4 (fun v -> v))
(* => 96 *)

type point = { x : float; mutable y : float }
let rec walk n p = if n > 0 then (p.y <- p.y +. p.x; walk (n - 1) p)
let () =
  let p = { x = 0.5; y = -0. } in
  walk 3 p;
  Printf.printf "%b %b\n" (p = { x = 0.5; y = 1.5 }) (compare [| p.y |] [| 2. |] < 0)
(* => true true *)

let grow n =
  let total = ref 1 in
  for i = 1 to n do
    for _ = 1 to 2 do total := !total * 3 mod 1000 done;
    if i mod 2 = 0 then incr total
  done;
  !total
let () = Printf.printf "%d %d\n" (grow 5) (grow 6)
(* => 787 84 *)
