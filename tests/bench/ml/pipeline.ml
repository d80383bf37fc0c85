(* Map, filter and fold over lists of pairs. *)
let rec upto n = if n = 0 then [] else n :: upto (n - 1)
let rec map f = function [] -> [] | h :: t -> f h :: map f t
let rec filter keep = function
  | [] -> []
  | h :: t -> if keep h then h :: filter keep t else filter keep t
let rec fold f acc = function [] -> acc | h :: t -> fold f (f acc h) t
let round k =
  upto 5000 |> map (fun n -> (n, n * k)) |> filter (fun (a, _) -> a mod 3 <> 0)
  |> fold (fun sum (a, b) -> sum + b - a) 0
let rec rounds k total = if k = 0 then total else rounds (k - 1) (total + round k)
let () = print_int (rounds 4000 0)
