let ( let+ ) x f = f x
let ( and+ ) a b = print_string "&"; (a, b)
let say n = print_int n; n
let () = let+ a = say 1 and+ b = say 2 and+ c = say 3 in Printf.printf " %d\n" (a * 100 + b * 10 + c)
(* => 12&3& 123 *)
