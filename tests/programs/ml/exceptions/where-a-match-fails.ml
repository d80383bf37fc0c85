let report f = try ignore (f None) with Match_failure (_, line, column) | Assert_failure (_, line, column) -> Printf.printf "%d:%d " line column
let parameter (Some x) = x
let () = report parameter
let () = report (fun (Some x) -> x)
let () = report ( (function Some x -> x) )
let () = report (fun o -> begin match o with Some x -> x end)
let () = report (fun o -> (match o with Some x -> x : int))
let () = report (fun o -> List.(match o with Some x -> x))
let () = report (fun o -> (let Some x = o in x))
let () = report (fun o -> (let 1 = 2 in o))
let () = report (fun o -> let [ a ] = [ 1 ] and Some b = o in a + b)
let () = report (fun o -> let module M = struct let Some x = o end in M.x)
let () = report (fun _ -> (assert false))
let () = report (fun _ -> (assert false; 1))
let () = print_endline "."
(* => 2:14 4:16 5:16 6:26 7:27 8:32 9:26 10:31 11:48 12:52 13:26 14:27 . *)
