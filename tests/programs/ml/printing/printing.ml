let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
let () = print_int (if even 1000000 then 1 else 0); print_newline ()
(* => 1 *)
