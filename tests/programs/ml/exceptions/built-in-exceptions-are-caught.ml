let attempt f =
  print_endline
    (try string_of_int (f ()) with
     | Failure text -> "Failure " ^ text
     | Invalid_argument text -> "Invalid_argument " ^ text
     | Not_found -> "Not_found"
     | Division_by_zero -> "Division_by_zero"
     | Match_failure _ -> "Match_failure"
     | Assert_failure _ -> "Assert_failure"
     | Exit -> "Exit")
let a = [|10; 20; 30|]
let () = List.iter attempt [
  (fun () -> a.(2)); (fun () -> a.(3)); (fun () -> a.(-1) <- 0; 0); (fun () -> Char.code "ab".[2]);
  (fun () -> List.hd []); (fun () -> int_of_string "12x"); (fun () -> List.assoc 3 [1, 2]);
  (fun () -> 5 mod (a.(0) - 10)); (fun () -> match a.(0) with 0 -> 0);
  (fun () -> assert (a.(0) > 10); 1); (fun () -> raise Exit); (fun () -> invalid_arg "mine") ]
(* => 30 *)
(* => Invalid_argument index out of bounds *)
(* => Invalid_argument index out of bounds *)
(* => Invalid_argument index out of bounds *)
(* => Failure hd *)
(* => Failure int_of_string *)
(* => Not_found *)
(* => Division_by_zero *)
(* => Match_failure *)
(* => Assert_failure *)
(* => Exit *)
(* => Invalid_argument mine *)
