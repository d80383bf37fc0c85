exception Overdrawn of int
exception Closed
let withdraw balance amount =
  if amount > balance then
    raise (Overdrawn (amount - balance))
  else balance - amount
let () = Printf.printf "%d\n" (withdraw 50 20)
let () = Printf.printf "%d\n" (try withdraw 30 45 with Closed -> 0)
let () = print_endline "not reached"
(* => 30 *)
(* !! :5:5: *)
(* !! Overdrawn *)
