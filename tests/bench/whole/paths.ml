(* Finds shortest paths on generated grids, with a leftist heap and a hash table of settled squares. *)

type 'a heap = Leaf | Fork of int * int * 'a * 'a heap * 'a heap

let rank = function Leaf -> 0 | Fork (r, _, _, _, _) -> r

let fork key item a b =
  if rank a >= rank b then Fork (rank b + 1, key, item, a, b) else Fork (rank a + 1, key, item, b, a)

let rec meld a b =
  match a, b with
  | Leaf, h | h, Leaf -> h
  | Fork (_, k1, x, l1, r1), Fork (_, k2, y, l2, r2) ->
    if k1 <= k2 then fork k1 x l1 (meld r1 b) else fork k2 y l2 (meld a r2)

let push key item heap = meld (Fork (1, key, item, Leaf, Leaf)) heap
let pop = function Leaf -> None | Fork (_, key, item, l, r) -> Some (key, item, meld l r)

let grid seed size =
  let state = ref seed in
  Array.init size (fun _ ->
      Array.init size (fun _ ->
          state := (!state * 1103515245 + 12345) land 0x3fffffff;
          1 + (!state lsr 16) mod 9))

let neighbours size (row, column) =
  List.filter
    (fun (r, c) -> r >= 0 && c >= 0 && r < size && c < size)
    [ (row - 1, column); (row + 1, column); (row, column - 1); (row, column + 1) ]

let cheapest costs =
  let size = Array.length costs in
  let settled = Hashtbl.create 64 in
  let rec search heap =
    match pop heap with
    | None -> raise Not_found
    | Some (cost, (row, column), _) when row = size - 1 && column = size - 1 -> cost
    | Some (_, (row, column), rest) when Hashtbl.mem settled (row * size + column) -> search rest
    | Some (cost, ((row, column) as square), rest) ->
      Hashtbl.add settled (row * size + column) cost;
      search
        (List.fold_left (fun heap (r, c) -> push (cost + costs.(r).(c)) (r, c) heap) rest (neighbours size square))
  in
  search (push 0 (0, 0) Leaf)

let () =
  let total = ref 0 in
  for seed = 1 to 250 do
    total := !total + cheapest (grid seed 60)
  done;
  Printf.printf "%d\n" !total
