let () = ignore (List.filter (fun n -> n > 0) (Some 1))
(* !! 1:18: error: List.filter: expected a list, but got Some 1 *)
