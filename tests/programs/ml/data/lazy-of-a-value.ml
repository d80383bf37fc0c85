type stream = More of int * stream Lazy.t | Branch of stream * (unit -> stream) Lazy.t
let show truths = print_endline (String.concat " " (List.map string_of_bool truths))
let pair = (1, 2)
let () = show Lazy.[ is_val (lazy 1); is_val (lazy "a"); is_val (lazy None); is_val (lazy pair); is_val (lazy (fun x -> x)) ]
let () = show Lazy.[ is_val (lazy (Some 1)); is_val (lazy (1 + 1)); is_val (lazy (fst pair)) ]
let sum = lazy (1 + 1)
let () = ignore (Lazy.force sum); show [ sum = lazy 2; lazy 1 < sum; Hashtbl.hash sum = Hashtbl.hash (lazy 2) ]
let rec ones = More (1, lazy ones)
let rec tree = Branch (tree, lazy (fun () -> tree))
let () = match (ones, tree) with More (_, lazy rest), Branch (left, lazy right) -> show [ rest == ones; left == right () ] | _ -> ()
(* => true true true true true *)
(* => false false false *)
(* => true true true *)
(* => true true *)
