type value = Number of int | Closure of string * (string * value) list
type ring = { label : int; mutable next : ring }
type command = Go | Exit | Failure
let rec ones = 1 :: 2 :: ones
let rec env = [("n", Number 1); ("f", Closure ("x", env))]
let rec a = { label = 1; next = b } and b = { label = 1 + 1; next = a }
let rec pair = (twice, lazy (fst pair 4)) and twice x = 2 * x
let inner = match List.assoc "f" env with Closure (_, kept) -> kept == env | Number _ -> false
let () = Printf.printf "%d %b %d %d\n" (List.nth ones 5) inner a.next.next.next.label (Lazy.force (snd pair));;
(try raise Exit with Exit -> 1 | Failure _ -> 2), Some (Bytes.make 1 'a'), "\d"
(* => 2 true 2 8 *)
(* => (1, Some (Bytes.of_string "a"), "\\d") *)
