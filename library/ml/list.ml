(* Lists. Unless its name says otherwise, a function meets the items from first to last. *)

module List = struct
let cons (x : 'a) (l : 'a list) : 'a list = x :: l
let hd : 'a list -> 'a = function x :: _ -> x | [] -> failwith "hd"
let tl : 'a list -> 'a list = function _ :: rest -> rest | [] -> failwith "tl"

external length : 'a list -> int = "length"
external append : 'a list -> 'a list -> 'a list = "append"

let rec compare_lengths (a : 'a list) (b : 'b list) : int =
  match (a, b) with
  | _ :: a, _ :: b -> compare_lengths a b
  | [], [] -> 0
  | [], _ -> -1
  | _ -> 1

let rec compare_length_with (l : 'a list) (n : int) : int =
  match l with
  | [] -> Stdlib.compare 0 n
  | _ :: rest -> if n <= 0 then 1 else compare_length_with rest (n - 1)

let rec _after (n : int) (l : 'a list) : 'a list =
  match l with _ :: rest when n > 0 -> _after (n - 1) rest | _ -> l

let nth (l : 'a list) (n : int) : 'a =
  if n < 0 then invalid_arg "List.nth" else match _after n l with x :: _ -> x | [] -> failwith "nth"

let nth_opt (l : 'a list) (n : int) : 'a option =
  if n < 0 then invalid_arg "List.nth" else match _after n l with x :: _ -> Some x | [] -> None

let rec rev_append (l : 'a list) (back : 'a list) : 'a list =
  match l with [] -> back | x :: rest -> rev_append rest (x :: back)

let rev (l : 'a list) : 'a list = rev_append l []

let init (n : int) (f : int -> 'a) : 'a list =
  let rec from (i : int) (made : 'a list) : 'a list = if i < n then from (i + 1) (f i :: made) else rev made in
  if n < 0 then invalid_arg "List.init" else from 0 []

let rec concat : 'a list list -> 'a list = function [] -> [] | l :: rest -> l @ concat rest
let flatten (lists : 'a list list) : 'a list = concat lists

let rec equal (same : 'a -> 'a -> bool) (a : 'a list) (b : 'a list) : bool =
  match (a, b) with x :: a, y :: b -> same x y && equal same a b | _ -> compare_lengths a b = 0

let rec compare (order : 'a -> 'a -> int) (a : 'a list) (b : 'a list) : int =
  match (a, b) with
  | x :: a, y :: b -> ( match order x y with 0 -> compare order a b | found -> found)
  | _ -> compare_lengths a b

(* Going through one list *)

let rec iter (f : 'a -> unit) : 'a list -> unit = function
  | [] -> ()
  | x :: rest ->
      f x;
      iter f rest

let rec fold_left (f : 'r -> 'a -> 'r) (result : 'r) : 'a list -> 'r = function
  | [] -> result
  | x :: rest -> fold_left f (f result x) rest

let rec fold_right (f : 'a -> 'r -> 'r) (l : 'a list) (last : 'r) : 'r =
  match l with [] -> last | x :: rest -> f x (fold_right f rest last)

let rec map (f : 'a -> 'b) : 'a list -> 'b list = function
  | [] -> []
  | x :: rest ->
      let y = f x in
      y :: map f rest

let rec _map_from (i : int) (f : int -> 'a -> 'b) : 'a list -> 'b list = function
  | [] -> []
  | x :: rest ->
      let y = f i x in
      y :: _map_from (i + 1) f rest

let mapi (f : int -> 'a -> 'b) (l : 'a list) : 'b list = _map_from 0 f l
let iteri (f : int -> 'a -> unit) (l : 'a list) : unit = ignore (fold_left (fun i x -> f i x; i + 1) 0 l)
let rev_map (f : 'a -> 'b) (l : 'a list) : 'b list = fold_left (fun made x -> f x :: made) [] l

let filter_map (f : 'a -> 'b option) (l : 'a list) : 'b list =
  rev (fold_left (fun made x -> match f x with Some y -> y :: made | None -> made) [] l)

let concat_map (f : 'a -> 'b list) (l : 'a list) : 'b list =
  rev (fold_left (fun made x -> rev_append (f x) made) [] l)

let fold_left_map (f : 'r -> 'a -> 'r * 'b) (start : 'r) (l : 'a list) : 'r * 'b list =
  let step ((result, made) : 'r * 'b list) (x : 'a) : 'r * 'b list =
    let result, y = f result x in
    (result, y :: made)
  in
  let result, made = fold_left step (start, []) l in
  (result, rev made)

(* Going through two. Unequal lengths are noticed at the end of the shorter. *)

let rec _fold_both (who : string) (f : 'r -> 'a -> 'b -> 'r) (result : 'r) (a : 'a list) (b : 'b list) : 'r =
  match (a, b) with
  | x :: a, y :: b -> _fold_both who f (f result x y) a b
  | [], [] -> result
  | _ -> invalid_arg who

let fold_left2 (f : 'r -> 'a -> 'b -> 'r) (start : 'r) (a : 'a list) (b : 'b list) : 'r =
  _fold_both "List.fold_left2" f start a b

let iter2 (f : 'a -> 'b -> unit) (a : 'a list) (b : 'b list) : unit =
  _fold_both "List.iter2" (fun () x y -> f x y) () a b

let rev_map2 (f : 'a -> 'b -> 'c) (a : 'a list) (b : 'b list) : 'c list =
  _fold_both "List.rev_map2" (fun made x y -> f x y :: made) [] a b

let map2 (f : 'a -> 'b -> 'c) (a : 'a list) (b : 'b list) : 'c list =
  rev (_fold_both "List.map2" (fun made x y -> f x y :: made) [] a b)

let combine (a : 'a list) (b : 'b list) : ('a * 'b) list =
  rev (_fold_both "List.combine" (fun made x y -> (x, y) :: made) [] a b)

let split (pairs : ('a * 'b) list) : 'a list * 'b list = (map fst pairs, map snd pairs)

let rec fold_right2 (f : 'a -> 'b -> 'r -> 'r) (a : 'a list) (b : 'b list) (last : 'r) : 'r =
  match (a, b) with
  | x :: a, y :: b -> f x y (fold_right2 f a b last)
  | [], [] -> last
  | _ -> invalid_arg "List.fold_right2"

(* Searching *)

let rec for_all (test : 'a -> bool) : 'a list -> bool = function
  | [] -> true
  | x :: rest -> test x && for_all test rest

let rec exists (test : 'a -> bool) : 'a list -> bool = function
  | [] -> false
  | x :: rest -> test x || exists test rest

let rec for_all2 (test : 'a -> 'b -> bool) (a : 'a list) (b : 'b list) : bool =
  match (a, b) with
  | x :: a, y :: b -> test x y && for_all2 test a b
  | [], [] -> true
  | _ -> invalid_arg "List.for_all2"

let rec exists2 (test : 'a -> 'b -> bool) (a : 'a list) (b : 'b list) : bool =
  match (a, b) with
  | x :: a, y :: b -> test x y || exists2 test a b
  | [], [] -> false
  | _ -> invalid_arg "List.exists2"

let mem (wanted : 'a) (l : 'a list) : bool = exists (fun x -> _is_like x wanted) l
let memq (wanted : 'a) (l : 'a list) : bool = exists (fun x -> x == wanted) l

let rec find (test : 'a -> bool) : 'a list -> 'a = function
  | [] -> raise Not_found
  | x :: rest -> if test x then x else find test rest

let rec find_opt (test : 'a -> bool) : 'a list -> 'a option = function
  | [] -> None
  | x :: rest -> if test x then Some x else find_opt test rest

let rec find_map (f : 'a -> 'b option) : 'a list -> 'b option = function
  | [] -> None
  | x :: rest -> ( match f x with None -> find_map f rest | found -> found)

let filter (keep : 'a -> bool) (l : 'a list) : 'a list =
  rev (fold_left (fun kept x -> if keep x then x :: kept else kept) [] l)

let find_all (keep : 'a -> bool) (l : 'a list) : 'a list = filter keep l

let filteri (keep : int -> 'a -> bool) (l : 'a list) : 'a list =
  let i = ref (-1) in
  filter (fun x -> incr i; keep !i x) l

let partition (test : 'a -> bool) (l : 'a list) : 'a list * 'a list =
  let rec deal (yes : 'a list) (no : 'a list) : 'a list -> 'a list * 'a list = function
    | [] -> (rev yes, rev no)
    | x :: rest -> if test x then deal (x :: yes) no rest else deal yes (x :: no) rest
  in
  deal [] [] l

let partition_map (f : 'a -> ('b, 'c) Either.t) (l : 'a list) : 'b list * 'c list =
  let sides = map f l in
  ( filter_map (function Either.Left x -> Some x | Either.Right _ -> None) sides,
    filter_map (function Either.Right x -> Some x | Either.Left _ -> None) sides )

(* Lists of keys and values *)

let assoc (key : 'k) (l : ('k * 'v) list) : 'v = snd (find (fun (k, _) -> _is_like k key) l)
let assq (key : 'k) (l : ('k * 'v) list) : 'v = snd (find (fun (k, _) -> k == key) l)
let mem_assoc (key : 'k) (l : ('k * 'v) list) : bool = exists (fun (k, _) -> _is_like k key) l
let mem_assq (key : 'k) (l : ('k * 'v) list) : bool = exists (fun (k, _) -> k == key) l

let assoc_opt (key : 'k) (l : ('k * 'v) list) : 'v option =
  find_map (fun (k, v) -> if _is_like k key then Some v else None) l

let assq_opt (key : 'k) (l : ('k * 'v) list) : 'v option = find_map (fun (k, v) -> if k == key then Some v else None) l

let rec _without_first (test : 'a -> bool) : 'a list -> 'a list = function
  | [] -> []
  | x :: rest -> if test x then rest else x :: _without_first test rest

let remove_assoc (key : 'k) (l : ('k * 'v) list) : ('k * 'v) list = _without_first (fun (k, _) -> _is_like k key) l
let remove_assq (key : 'k) (l : ('k * 'v) list) : ('k * 'v) list = _without_first (fun (k, _) -> k == key) l

(* Sorting *)

let merge (order : 'a -> 'a -> int) (a : 'a list) (b : 'a list) : 'a list =
  let rec both (a : 'a list) (b : 'a list) : 'a list =
    match (a, b) with
    | x :: more, y :: others -> if order x y <= 0 then x :: both more b else y :: both a others
    | [], _ -> b
    | _ -> a
  in
  both a b

let sort (order : 'a -> 'a -> int) (l : 'a list) : 'a list =
  (* The first n items in order, and the others. *)
  let rec first (n : int) (l : 'a list) : 'a list * 'a list =
    if n = 1 then ([ hd l ], tl l)
    else
      let front, rest = first (n / 2) l in
      let back, rest = first (n - (n / 2)) rest in
      (merge order front back, rest)
  in
  match l with [] | [ _ ] -> l | _ -> fst (first (length l) l)

let stable_sort (order : 'a -> 'a -> int) (l : 'a list) : 'a list = sort order l
let fast_sort (order : 'a -> 'a -> int) (l : 'a list) : 'a list = sort order l

let sort_uniq (order : 'a -> 'a -> int) (l : 'a list) : 'a list =
  let add (kept : 'a list) (x : 'a) : 'a list =
    match kept with last :: _ when order last x = 0 -> kept | _ -> x :: kept
  in
  match l with [] | [ _ ] -> l | _ -> rev (fold_left add [] (sort order l))

let to_seq (l : 'a list) : 'a Seq.t = Seq.unfold (function [] -> None | x :: rest -> Some (x, rest)) l
let of_seq (s : 'a Seq.t) : 'a list = rev (Seq.fold_left (fun made x -> x :: made) [] s)
end

