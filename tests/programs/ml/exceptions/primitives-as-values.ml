(* A primitive does the same when it is passed around. *)
exception Bad of int list
let strict = ref true
let report = if !strict then raise else ignore
let () = try report (Bad [7; 8]) with Bad [] -> () | Bad (x :: _) -> print_int x; print_newline ()
let rec make n = if n > 0 then make (n - 1) else fun x -> x
let a = make 3 and b = make 4
let () = Printf.printf "%b %b\n" (a != b) (a != a)
(* => 7 *)
(* => true false *)
