let low x y = (x * y + 1) land 255
let () = print_int (low 3 4); print_newline (); print_int (low 3 (List.hd [ 2.5 ]))
(* => 13 *)
(* !! 1:16: error: *: expected an int, but got 2.5 *)
