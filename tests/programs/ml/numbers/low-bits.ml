let next s = (s * 2862933555777941757 + 3037000493) land max_int
let mix x = let y = x * 0x2545F4914F6CDD1D - 7 in (y lsr 29) lxor (y lsl 3) lxor (y asr 40)
let hash s = String.fold_left (fun h c -> (h lxor Char.code c) * 1099511628211 land 0xffffffffffff) 5381 s
let rec rounds n s = if n = 0 then s else rounds (n - 1) (mix (next s))
let edges = [ 0; 1; -1; max_int; min_int; 3037000500 ]
let () =
  Printf.printf "%d %d\n" (rounds 50 1) (hash "the low bits");
  List.iter (fun a -> Printf.printf " %d" (List.fold_left (fun s b -> s lxor (a * b) lor 0 + ((a - b) asr 60)) 0 edges lor 0)) edges;
  print_newline ()
(* => 775548695356927253 166162539425082 *)
(* =>  -10 -3037000500 3037000497 -4611686015390387399 4611686018427387902 3182375356 *)
