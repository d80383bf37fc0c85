let r = ref 10 in (r := !r * 2; !r) + !r
(* => 30 *)
