let row = Printf.printf "%s=%d\n"
let width = row "width"
let cell = Printf.sprintf "(%d,%d)" 1
let () =
  print_endline "nothing yet";
  width 3;
  width 4;
  List.iteri (Printf.printf "%d:%s;") ["a"; "b"];
  List.iter2 row ["x"; "y"] [1; 2];
  print_endline (String.concat " " (List.map cell [7; 8]))
(* => nothing yet *)
(* => width=3 *)
(* => width=4 *)
(* => 0:a;1:b;x=1 *)
(* => y=2 *)
(* => (1,7) (1,8) *)
