let rec fact n = if n = 0 then 1 else n * fact (n - 1);;
(* a (* nested *) comment *)
fact 12
(* => 479001600 *)
