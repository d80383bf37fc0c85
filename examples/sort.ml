(* Insertion sort, by pattern matching. *)
let rec insert x = function
  | head :: tail when head < x -> head :: insert x tail
  | rest -> x :: rest

let rec sort list =
  match list with
  | [] -> []
  | head :: tail -> insert head (sort tail)
;;
sort [3; 1; 4; 1; 5; 9; 2; 6]
(* => [1; 1; 2; 3; 4; 5; 6; 9] *)
