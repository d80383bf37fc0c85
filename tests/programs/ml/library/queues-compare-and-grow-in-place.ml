let queue items = let q = Queue.create () in List.iter (fun x -> Queue.add x q) items; q
let show q = Queue.iter print_int q; print_newline ()
let () =
  let q = queue [ 0; 1 ] in
  ignore (Queue.take q);
  Queue.add 2 q;
  Printf.printf "%b %d %d\n" (q = queue [ 1; 2 ]) (compare q (queue [ 1; 3 ])) (compare q (queue [ 9 ]));
  Queue.iter (fun n -> if n < 4 then Queue.add (n + 2) q) q;
  show q;
  let later = Queue.to_seq q and copy = Queue.copy q in
  Queue.transfer (queue [ 6; 7 ]) q;
  Queue.add 8 q;
  Seq.iter print_int later;
  print_newline ();
  show copy;
  while not (Queue.is_empty copy) do ignore (Queue.pop copy) done;
  Printf.printf "%b\n" (copy = Queue.create ())
(* => true -1 1 *)
(* => 12345 *)
(* => 12345678 *)
(* => 12345 *)
(* => true *)
