let c = ref 0
let next () = incr c; !c
let inner = match next (), (next (), next ()) with a, (b, c) -> [a; b; c];;
(inner, (fun (a, b) -> a - b) (next (), next ()))
(* => ([1; 3; 2], 1) *)
