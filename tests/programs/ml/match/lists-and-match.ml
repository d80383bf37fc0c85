let rec map f = function [] -> [] | h :: t -> f h :: map f t in
map (fun (a, _) -> a * a) [(1, 0); (2, 0); (3, 0)]
(* => [1; 4; 9] *)
