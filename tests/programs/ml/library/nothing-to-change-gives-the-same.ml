let word = "word" and one = [ 1 ]
let () = Printf.printf "%b %b %b %b\n" (String.trim word == word) (String.escaped word == word) (List.sort compare one == one) (List.sort_uniq compare one == one)
(* => true true true true *)
