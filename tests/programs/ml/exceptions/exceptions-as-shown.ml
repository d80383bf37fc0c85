exception Empty
exception Range of int * int
exception Code of int
let caught f = try ignore (f ()); None with e -> Some e;;
([Empty; Range (1, -2); Code (-3); Not_found], caught (fun () -> failwith "late"), caught (fun () -> 1 / 0))
(* => ([Empty; Range (1, -2); Code (-3); Not_found], Some (Failure "late"), Some Division_by_zero) *)
