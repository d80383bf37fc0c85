let stack items = let s = Stack.create () in List.iter (fun x -> Stack.push x s) items; s
let () =
  let table = Hashtbl.create ~random:false 4 in
  Hashtbl.add table (stack [ 1.5; 2.5 ]) "found";
  print_endline (Hashtbl.find table (stack [ 1.5; 2.5 ]))
let () =
  let table = Hashtbl.create 4 in
  Hashtbl.add table (-0.) 1;
  Hashtbl.replace table 0. 2;
  Hashtbl.iter (Printf.printf "%F %d\n") table
let () =
  let table = Hashtbl.of_seq (List.to_seq [ (1, ()); (2, ()); (3, ()); (4, ()) ]) and seen = ref 0 in
  (try Hashtbl.filter_map_inplace (fun _ () -> incr seen; if !seen = 3 then raise Exit; None) table with Exit -> ());
  Printf.printf "%d %d\n" (Hashtbl.length table) (Hashtbl.fold (fun _ () n -> n + 1) table 0)
(* => found *)
(* => 0. 2 *)
(* => 2 2 *)
