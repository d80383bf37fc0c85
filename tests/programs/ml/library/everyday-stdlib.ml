let () =
  Printf.printf "%d %d %d %d %d\n" (12 land 10) (12 lor 3) (12 lxor 10) (lnot 5) (1 lsl 4 + 1);
  Printf.printf "%d %d %d %d\n" max_int (1 lsl 62) (-1 lsr 1) (-16 asr 2);
  Printf.printf "%.4f %.4f %.4f %.1f %.1f\n" (sin 1.) (exp 1.) (log 10.) (floor (-2.5)) (ceil 2.1);
  Printf.printf "%s %d %.2f %d\n" (string_of_bool (1 > 2)) (int_of_string "-42") (float_of_string "2.5") (compare "b" "abc");
  Random.init 7;
  let rolls = List.init 200 (fun _ -> Random.int 6) in
  Printf.printf "%b\n" (List.for_all (fun n -> 0 <= n && n < 6) rolls);
  print_string "leaving\n";
  if rolls <> [] then exit 0;
  print_endline "not reached"
(* => 8 15 6 -6 17 *)
(* => 4611686018427387903 -4611686018427387904 4611686018427387903 -4 *)
(* => 0.8415 2.7183 2.3026 -3.0 3.0 *)
(* => false -42 2.50 1 *)
(* => true *)
(* => leaving *)
