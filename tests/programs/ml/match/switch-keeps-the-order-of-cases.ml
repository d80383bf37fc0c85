type e = Zero | One | Num of int | Neg of e | Add of e * e | Mul of e * e
let say n = print_int n; false
let kind = function
  | Neg (Num 0) -> "a"
  | Num n when say n -> "b"
  | Zero | One -> "c"
  | Add (Zero, x) | Mul (One, x) when x = Zero -> "d"
  | Num 1 -> "e"
  | Add _ as whole when whole = Add (One, One) -> "f"
  | Mul (_, _) -> "g"
  | other when say 9 -> "h"
  | Neg _ -> "i"
  | _ -> "j"
let both a b = match a, b with
  | Zero, _ -> 1 | Num 1, One -> 2 | Num _, Zero -> 3 | One, Zero -> 4 | _, One -> 5 | (Neg _ | Add _), _ -> 6 | _ -> 7
let all = [Zero; One; Num 1; Num 2; Neg (Num 0); Neg One; Add (Zero, Zero); Add (One, One); Add (One, Zero);
           Mul (One, Zero); Mul (One, One)]
let () = List.iter (fun e -> print_string (kind e)) all; print_newline ()
let () = List.iter (fun a -> List.iter (fun b -> print_int (both a b)) [Zero; One; Num 0]) all; print_newline ()
let slot = ref (Some 4)
let () = match slot with { contents = Some n } when (slot := None; true) -> print_int n; print_newline () | _ -> ()
(* => cc1e29ja9idf9jdg *)
(* => 111457327357656656656656656757757 *)
(* => 4 *)
