let base = 30 in
let g = let extra = 12 in fun ignored -> extra + base in g(0)
(* => 42 *)
