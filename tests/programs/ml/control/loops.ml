let limit = ref 3
let () =
  for i = 1 to !limit do limit := !limit + i; print_int i done;
  for i = 3 downto 1 do print_int i done;
  for _ = 1 to 0 do print_string "never" done;
  for i = max_int - 1 to max_int do print_int (max_int - i) done;
  print_newline ();
  let n = ref 27 and steps = ref 0 in
  while !n <> 1 do
    n := if !n mod 2 = 0 then !n / 2 else 3 * !n + 1;
    incr steps
  done;
  (try while true do decr limit; if !limit < 5 then raise Exit done with Exit -> ());
  Printf.printf "%d %d\n" !steps !limit
(* => 12332110 *)
(* => 111 4 *)
