let k = 1
let add (n : int) : int = n + k
let k = 50;;
(add k, -7 / 2, -7 mod 2, 1.5 +. 0.5, "a" ^ "b", k > 2 && true)
(* => (51, -3, -1, 2., "ab", true) *)
