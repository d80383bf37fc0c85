let both = (&&);;
((&&) false (1 / 0 = 0), (||) true (1 / 0 = 0), both true false)
(* => (false, true, false) *)
