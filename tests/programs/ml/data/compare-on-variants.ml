type t = Wide of int * int | Zebra | Narrow of int | Apple;;
(List.sort compare [Narrow 0; Apple; Wide (2, 1); Narrow (-5); Zebra; Wide (1, 9); Wide (2, 0)],
 compare Apple Zebra, Apple < Wide (0, 0), None < Some min_int, max (Ok 9) (Error 0), Narrow 3 = Narrow 3)
(* => ([Zebra; Apple; Wide (1, 9); Wide (2, 0); Wide (2, 1); Narrow (-5); Narrow 0], 1, true, true, Error 0, true) *)
