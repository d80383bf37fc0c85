(* Suggests corrections: a trie of words, searched with rows of the edit-distance table. *)

type trie = { ends : bool; children : (char * trie) list }

let empty = { ends = false; children = [] }

let rec insert word i trie =
  if i = String.length word then { trie with ends = true }
  else
    let c = word.[i] in
    let child = try List.assoc c trie.children with Not_found -> empty in
    { trie with children = (c, insert word (i + 1) child) :: List.remove_assoc c trie.children }

let next_row word previous c =
  let n = String.length word in
  let row = Array.make (n + 1) (previous.(0) + 1) in
  for j = 1 to n do
    let change = if word.[j - 1] = c then 0 else 1 in
    row.(j) <- min (min (row.(j - 1) + 1) (previous.(j) + 1)) (previous.(j - 1) + change)
  done;
  row

let suggestions trie word limit =
  let rec search prefix row found trie =
    let found = if trie.ends && row.(String.length word) <= limit then prefix :: found else found in
    if Array.fold_left min max_int row > limit then found
    else
      List.fold_left
        (fun found (c, child) -> search (prefix ^ String.make 1 c) (next_row word row c) found child)
        found trie.children
  in
  List.sort compare (search "" (Array.init (String.length word + 1) (fun i -> i)) [] trie)

let seed = ref 7

let random bound =
  seed := !seed * 48271 mod 2147483647;
  !seed mod bound

let syllables = [| "ba"; "ko"; "ri"; "ten"; "mu"; "sal"; "e"; "dor"; "pi"; "an"; "lu"; "ch" |]

let rec random_word n =
  if n = 0 then ""
  else
    let first = syllables.(random (Array.length syllables)) in
    first ^ random_word (n - 1)

let () =
  let trie = ref empty in
  for _ = 1 to 6000 do
    trie := insert (random_word (2 + random 3)) 0 !trie
  done;
  let count = ref 0 and letters = ref 0 in
  for _ = 1 to 2500 do
    let found = suggestions !trie (random_word (2 + random 3)) 2 in
    count := !count + List.length found;
    match found with [] -> () | best :: _ -> letters := !letters + String.length best
  done;
  Printf.printf "%d suggestions, %d letters\n" !count !letters
