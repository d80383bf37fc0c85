(* A guard or a lazy pattern may change what was matched. The names keep the values that were tested. *)
type slot = { mutable item : (int * int) option }

let show n = print_int n; print_newline ()

let () =
  let s = { item = Some (1, 2) } in
  match s with
  | { item = Some (_, y) } when (s.item <- None; true) -> show y
  | _ -> show 0

let () =
  let r = ref [3; 4] in
  match (r, lazy (r := [])) with
  | ({ contents = x :: _ }, lazy ()) -> show x
  | _ -> show 0

let () =
  let a = [| Some 5 |] in
  match (a, lazy (a.(0) <- None)) with
  | ([| Some x |], lazy ()) -> show x
  | _ -> show 0
(* => 2 *)
(* => 3 *)
(* => 5 *)
