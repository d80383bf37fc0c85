let rec newton x n = if n = 0 then x else newton ((x +. 2. /. x) /. 2.) (n - 1)
let rec mean i sum = if i > 4 then sum /. float_of_int 4 else mean (i + 1) (sum +. float_of_int i)
let () = print_float (newton 1. 6); print_newline ()
;;
(newton 1. 1, mean 1 0., 1e100, 0.1 +. 0.2, -. 0.5, truncate 2.9, int_of_float (-2.9), 1. /. 0.)
(* => 1.41421356237 *)
(* => (1.5, 2.5, 1e+100, 0.300000000000000044, -0.5, 2, -2, infinity) *)
