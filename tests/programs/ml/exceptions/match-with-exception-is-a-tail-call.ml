let check n = if n mod 1000 = 0 then raise Not_found else n land 3
let rec loop n sum misses =
  if n = 0 then (sum, misses)
  else
    match check n with
    | v -> loop (n - 1) (sum + v) misses
    | exception Not_found -> loop (n - 1) sum (misses + 1)
let only_the_subject () =
  try (match check 1 with _ -> raise Not_found | exception Not_found -> "inner") with Not_found -> "outer";;
(loop 10_000_000 0 0, only_the_subject ())
(* => ((15000000, 10000), "outer") *)
(* flags: --max-stack=16M *)
