let runs = ref 0
let failing = lazy (incr runs; failwith "once")
let attempt l = try Lazy.force l with Failure _ -> -1 | Lazy.Undefined -> -2
let rec selfish = lazy (1 + Lazy.force selfish)
let done_ = lazy (-(1 + !runs))
let first = attempt failing + attempt failing + attempt selfish
let (lazy second) = done_
let rec nest n outer =
  let exception Here of int in
  try if n = 0 then outer () else nest (n - 1) (if n = 3 then fun () -> raise (Here 5) else outer)
  with Here k -> (10 * n) + k
exception Same = Not_found;;
(first, !runs, second, done_, lazy (print_string "never"), nest 4 (fun () -> 0),
 (try List.assoc 1 [] with Same -> 0), Hashtbl.create 1, None == None, "a" == "a",
 (try compare succ pred with Invalid_argument _ -> 2), compare nan nan, nan = nan)
(* => (-4, 1, -2, lazy (-2), <lazy>, 35, 0, <abstr>, true, false, 2, 0, false) *)
