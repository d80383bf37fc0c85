let () = Printf.printf "%d %d %d\n" 0x7fffffffffffffff (-0x7fffffffffffffff) 0o777777777777777777776
let () = Printf.printf "%b %b %b\n" (0x4000000000000000 = min_int) (-0x4000000000000000 = min_int) (0x3fffffffffffffff = max_int)
let () = print_endline (match -1 with 0x7fff_ffff_ffff_ffff -> "all ones" | _ -> "other")
(* => -1 1 -2 *)
(* => true true true *)
(* => all ones *)
