exception Found of int
exception Other
let rec dive n = if n = 0 then raise (Found 7) else 1 + dive (n - 1)
let rec guarded n = if n = 0 then raise (Found 8) else try 1 + guarded (n - 1) with Other -> -1
let unwound = ref 0
let rec relay n =
  if n = 0 then raise (Found 0)
  else try relay (n - 1) with Found k when k < 1000 -> raise (Found (k + 1)) | e -> incr unwound; raise e
let result f n = try f n with Found k -> k
let () =
  Printf.printf "%d %d\n" (result dive 100_000) (result guarded 50_000);
  let k = result relay 30_000 in
  Printf.printf "%d %d\n" k !unwound
(* => 7 8 *)
(* => 1000 29000 *)
