let log = ref []
let note x = log := x :: !log; x
let rec loop n acc = match n with 0 -> acc | _ -> loop (n - 1) (acc + 1)
let () = print_int (note 1 + note 2 * note 3); print_newline ()
let _ = (note 4, note 5) :: [(note 6, 0)]
let () = print_endline (string_of_int (loop 1000000 0) ^ "!")
;;
(!log, ref 2.5, [1] @ [2], "a" < "b", (1, [2]) = (1, [2]), fun x -> x)
(* flags: --max-stack=256K *)
(* => 7 *)
(* => 1000000! *)
(* => ([4; 5; 6; 1; 2; 3], {contents = 2.5}, [1; 2], true, true, <fun>) *)
