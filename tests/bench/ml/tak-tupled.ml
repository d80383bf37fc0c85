(* Takeuchi's function, on one tuple of three. *)
let rec tak (x, y, z) =
  if y >= (x : int) then z else tak (tak (x - 1, y, z), tak (y - 1, z, x), tak (z - 1, x, y))

let () = print_int (tak (38, 20, 10))
