(* The midpoint rule, with the integrand as an argument. *)
let integrate f n =
  let width = 1. /. float_of_int n in
  let rec sum i acc =
    if i = n then acc *. width else sum (i + 1) (acc +. f ((float_of_int i +. 0.5) *. width)) in
  sum 0 0.
let () = print_int (truncate (1e6 *. integrate (fun x -> 4. /. (1. +. x *. x)) 200000000))
