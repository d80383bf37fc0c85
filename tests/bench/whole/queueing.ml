(* Simulates customers at a row of tills, with a leftist heap of events and a two-list queue at each till. *)

type event = Arrival of int | Departure of int * int
type 'a heap = Leaf | Fork of int * int * 'a * 'a heap * 'a heap
type till = { mutable front : (int * int) list; mutable back : (int * int) list; mutable length : int }

let rank = function Leaf -> 0 | Fork (r, _, _, _, _) -> r

let fork time x a b =
  if rank a >= rank b then Fork (rank b + 1, time, x, a, b) else Fork (rank a + 1, time, x, b, a)

let rec merge a b =
  match a, b with
  | Leaf, h | h, Leaf -> h
  | Fork (_, ta, x, la, ra), Fork (_, tb, y, lb, rb) ->
    if ta <= tb then fork ta x la (merge ra b) else fork tb y lb (merge a rb)

let schedule time event heap = merge (Fork (1, time, event, Leaf, Leaf)) heap

let pop = function
  | Leaf -> None
  | Fork (_, time, event, left, right) -> Some (time, event, merge left right)

let join till customer =
  till.back <- customer :: till.back;
  till.length <- till.length + 1

let rec leave till =
  match till.front with
  | customer :: rest ->
    till.front <- rest;
    till.length <- till.length - 1;
    customer
  | [] ->
    till.front <- List.rev till.back;
    till.back <- [];
    leave till

let seed = ref 42

let random bound =
  seed := (!seed * 1103515245 + 12345) land 0x3fffffff;
  (!seed lsr 8) mod bound

let simulate till_count customers =
  let tills = Array.init till_count (fun _ -> { front = []; back = []; length = 0 }) in
  let serve now i id heap = schedule (now + 1 + random (9 * till_count)) (Departure (i, id)) heap in
  let rec run heap waited longest =
    match pop heap with
    | None -> (waited, longest)
    | Some (now, Arrival id, heap) ->
      let a = random till_count in
      let b = random till_count in
      let i = if tills.(a).length <= tills.(b).length then a else b in
      join tills.(i) (id, now);
      let heap = if tills.(i).length = 1 then serve now i id heap else heap in
      let heap = if id < customers then schedule (now + random 11) (Arrival (id + 1)) heap else heap in
      run heap waited (max longest tills.(i).length)
    | Some (now, Departure (i, id), heap) ->
      let _, since = leave tills.(i) in
      let heap = if tills.(i).length > 0 then serve now i (id + 1) heap else heap in
      run heap (waited + now - since) longest
  in
  run (schedule 0 (Arrival 1) Leaf) 0 0

let () =
  List.iter
    (fun tills ->
      let waited, longest = simulate tills 700_000 in
      Printf.printf "%d tills: waited %d, longest queue %d\n" tills waited longest)
    [ 4; 32; 256 ]
