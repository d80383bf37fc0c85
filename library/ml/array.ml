(* Arrays. *)

module Array = struct
external length : 'a array -> int = "vector_length"
external get : 'a array -> int -> 'a = "vector_ref"
external set : 'a array -> int -> 'a -> unit = "vector_set"
external unsafe_get : 'a array -> int -> 'a = "vector_ref"
external unsafe_set : 'a array -> int -> 'a -> unit = "vector_set"
external of_list : 'a list -> 'a array = "list_to_vector"
external _filled : int -> 'a -> 'a array = "make_vector"

let _is_size (n : int) : bool = n >= 0 && n <= 0x3fffffffffffff
let make (n : int) (x : 'a) : 'a array = if _is_size n then _filled n x else invalid_arg "Array.make"
let create (n : int) (x : 'a) : 'a array = make n x
let create_float (n : int) : float array = if _is_size n then _filled n 0. else invalid_arg "Float.Array.create"

let init (n : int) (f : int -> 'a) : 'a array =
  if n < 0 then invalid_arg "Array.init"
  else if n = 0 then [||]
  else
    let made = make n (f 0) in
    for i = 1 to n - 1 do made.(i) <- f i done;
    made

let make_matrix (rows : int) (columns : int) (x : 'a) : 'a array array =
  if rows < 0 then invalid_arg "Array.make" else init rows (fun _ -> make columns x)

let sub (a : 'a array) (start : int) (count : int) : 'a array =
  if _fits start count (length a) then init count (fun i -> a.(start + i)) else invalid_arg "Array.sub"

let copy (a : 'a array) : 'a array = sub a 0 (length a)

let append (a : 'a array) (b : 'a array) : 'a array =
  let n = length a in
  init (n + length b) (fun i -> if i < n then a.(i) else b.(i - n))

let fill (a : 'a array) (start : int) (count : int) (x : 'a) : unit =
  if not (_fits start count (length a)) then invalid_arg "Array.fill";
  for i = start to start + count - 1 do a.(i) <- x done

(* The two stretches may overlap. *)
let blit (source : 'a array) (start : int) (target : 'a array) (place : int) (count : int) : unit =
  if not (_fits start count (length source) && _fits place count (length target)) then invalid_arg "Array.blit";
  if place <= start then for i = 0 to count - 1 do target.(place + i) <- source.(start + i) done
  else for i = count - 1 downto 0 do target.(place + i) <- source.(start + i) done

let iteri (f : int -> 'a -> unit) (a : 'a array) : unit = for i = 0 to length a - 1 do f i a.(i) done
let iter (f : 'a -> unit) (a : 'a array) : unit = for i = 0 to length a - 1 do f a.(i) done
let mapi (f : int -> 'a -> 'b) (a : 'a array) : 'b array = init (length a) (fun i -> f i a.(i))
let map (f : 'a -> 'b) (a : 'a array) : 'b array = init (length a) (fun i -> f a.(i))

let fold_left (f : 'r -> 'a -> 'r) (start : 'r) (a : 'a array) : 'r =
  let rec from (i : int) (result : 'r) : 'r = if i < length a then from (i + 1) (f result a.(i)) else result in
  from 0 start

let fold_right (f : 'a -> 'r -> 'r) (a : 'a array) (last : 'r) : 'r =
  let rec from (i : int) (result : 'r) : 'r = if i >= 0 then from (i - 1) (f a.(i) result) else result in
  from (length a - 1) last

let fold_left_map (f : 'r -> 'a -> 'r * 'b) (start : 'r) (a : 'a array) : 'r * 'b array =
  let result = ref start in
  let made = map (fun x -> let later, y = f !result x in result := later; y) a in
  (!result, made)

let to_list (a : 'a array) : 'a list = fold_right (fun x rest -> x :: rest) a []
let concat (arrays : 'a array list) : 'a array = of_list (List.concat_map to_list arrays)

let _common_length (complaint : string) (a : 'a array) (b : 'b array) : int =
  if length a = length b then length a else invalid_arg complaint

let iter2 (f : 'a -> 'b -> unit) (a : 'a array) (b : 'b array) : unit =
  for i = 0 to _common_length "Array.iter2: arrays must have the same length" a b - 1 do f a.(i) b.(i) done

let map2 (f : 'a -> 'b -> 'c) (a : 'a array) (b : 'b array) : 'c array =
  init (_common_length "Array.map2: arrays must have the same length" a b) (fun i -> f a.(i) b.(i))

let combine (a : 'a array) (b : 'b array) : ('a * 'b) array =
  init (_common_length "Array.combine" a b) (fun i -> (a.(i), b.(i)))

let split (pairs : ('a * 'b) array) : 'a array * 'b array = (map fst pairs, map snd pairs)

let exists (test : 'a -> bool) (a : 'a array) : bool = _first_index (fun i -> test a.(i)) 0 (length a) >= 0
let for_all (test : 'a -> bool) (a : 'a array) : bool = not (exists (fun x -> not (test x)) a)
let mem (wanted : 'a) (a : 'a array) : bool = exists (fun x -> _is_like x wanted) a
let memq (wanted : 'a) (a : 'a array) : bool = exists (fun x -> x == wanted) a

let exists2 (test : 'a -> 'b -> bool) (a : 'a array) (b : 'b array) : bool =
  _first_index (fun i -> test a.(i) b.(i)) 0 (_common_length "Array.exists2" a b) >= 0

let for_all2 (test : 'a -> 'b -> bool) (a : 'a array) (b : 'b array) : bool =
  _first_index (fun i -> not (test a.(i) b.(i))) 0 (_common_length "Array.for_all2" a b) < 0

let find_map (f : 'a -> 'b option) (a : 'a array) : 'b option =
  let rec from (i : int) : 'b option =
    if i = length a then None else match f a.(i) with None -> from (i + 1) | found -> found
  in
  from 0

let find_opt (test : 'a -> bool) (a : 'a array) : 'a option = find_map (fun x -> if test x then Some x else None) a

(* A merge sort. Both arrays hold the stretch at first; `target` ends with it in order. *)
let sort (order : 'a -> 'a -> int) (a : 'a array) : unit =
  let rec sort_into (source : 'a array) (target : 'a array) (low : int) (high : int) : unit =
    let middle = (low + high) / 2 in
    let rec merge (i : int) (j : int) (k : int) : unit =
      if j < high && (i = middle || order source.(i) source.(j) > 0) then (
        target.(k) <- source.(j);
        merge i (j + 1) (k + 1))
      else if i < middle then (
        target.(k) <- source.(i);
        merge (i + 1) j (k + 1))
    in
    if high - low > 1 then (
      sort_into target source low middle;
      sort_into target source middle high;
      merge low middle low)
  in
  sort_into (copy a) a 0 (length a)

let stable_sort (order : 'a -> 'a -> int) (a : 'a array) : unit = sort order a
let fast_sort (order : 'a -> 'a -> int) (a : 'a array) : unit = sort order a

let to_seq (a : 'a array) : 'a Seq.t = Seq._counting (length a) (fun i -> a.(i))
let to_seqi (a : 'a array) : (int * 'a) Seq.t = Seq._counting (length a) (fun i -> (i, a.(i)))
let of_seq (s : 'a Seq.t) : 'a array = of_list (List.of_seq s)
end

