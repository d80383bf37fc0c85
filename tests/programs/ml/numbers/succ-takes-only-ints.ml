let () = Printf.printf "%d %d %d %F\n" (succ 1) (pred 1) (abs (-3)) (abs_float (-0.5))
let () = print_float (succ 2.5)
(* => 2 0 3 0.5 *)
(* !! succ: expected an int, but got 2.5 *)
