exception Syntax of { line : int; near : string; weight : float }
type place = { row : int; column : int }
exception At of place
exception Because of exn
let show f = try ignore (f ()) with e -> print_endline (Printexc.to_string e)
let () = show (fun () -> raise (Syntax { line = 3; near = "in"; weight = 0.5 }))
let () = show (fun () -> let exception Local of { n : int } in raise (Local { n = 1 }))
let () = show (fun () -> raise (At { row = 1; column = 2 }))
let () = show (fun () -> raise (Because Not_found))
let () = show (fun () -> let rec l = lazy (Lazy.force l) in Lazy.force l)
let () = show (fun () -> Array.create_float (-1))
let () = show (fun () -> Bytes.blit Bytes.empty 0 Bytes.empty 0 1)
(* => Syntax(3, "in", 0.5) *)
(* => Local(1) *)
(* => At(_) *)
(* => Because(_) *)
(* => CamlinternalLazy.Undefined *)
(* => Invalid_argument("Float.Array.create") *)
(* => Invalid_argument("Bytes.blit") *)
