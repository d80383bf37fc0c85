(* Collections that change in place. *)

module Hashtbl = struct
(* A bucket lists its newest binding first. *)
type ('k, 'v) binding = { _key : 'k; mutable _data : 'v }
type ('k, 'v) t = { mutable _count : int; mutable _buckets : ('k, 'v) binding list array }

external hash : 'a -> int = "hash_of"

let create (expected : int) : ('k, 'v) t =
  let rec size (n : int) : int = if n >= expected || n >= 65536 then n else size (2 * n) in
  { _count = 0; _buckets = Array.make (size 16) [] }

let length (table : ('k, 'v) t) : int = table._count
let _place (buckets : 'b array) (key : 'k) : int = hash key land (Array.length buckets - 1)

let reset (table : ('k, 'v) t) : unit =
  table._count <- 0;
  table._buckets <- Array.make 16 []

let clear (table : ('k, 'v) t) : unit = reset table

let _put (buckets : ('k, 'v) binding list array) (b : ('k, 'v) binding) : unit =
  let i = _place buckets b._key in
  buckets.(i) <- b :: buckets.(i)

let _grow (table : ('k, 'v) t) : unit =
  let larger = Array.make (4 * Array.length table._buckets) [] in
  Array.iter (fun bucket -> List.iter (_put larger) (List.rev bucket)) table._buckets;
  table._buckets <- larger

let add (table : ('k, 'v) t) (key : 'k) (data : 'v) : unit =
  _put table._buckets { _key = key; _data = data };
  table._count <- table._count + 1;
  if table._count > 2 * Array.length table._buckets then _grow table

(* Its bucket, from its newest binding on. *)
let _search (table : ('k, 'v) t) (key : 'k) : ('k, 'v) binding list =
  List._from (fun b -> _is_like b._key key) table._buckets.(_place table._buckets key)

let mem (table : ('k, 'v) t) (key : 'k) : bool = match _search table key with [] -> false | _ -> true
let find (table : ('k, 'v) t) (key : 'k) : 'v = match _search table key with b :: _ -> b._data | [] -> raise Not_found

let find_opt (table : ('k, 'v) t) (key : 'k) : 'v option =
  match _search table key with b :: _ -> Some b._data | [] -> None

let find_all (table : ('k, 'v) t) (key : 'k) : 'v list =
  List.filter_map (fun b -> if _is_like b._key key then Some b._data else None) (_search table key)

let replace (table : ('k, 'v) t) (key : 'k) (data : 'v) : unit =
  match _search table key with b :: _ -> b._data <- data | [] -> add table key data

let remove (table : ('k, 'v) t) (key : 'k) : unit =
  match _search table key with
  | [] -> ()
  | found :: _ ->
      let i = _place table._buckets key in
      table._buckets.(i) <- List._without_first (fun b -> b == found) table._buckets.(i);
      table._count <- table._count - 1

let fold (f : 'k -> 'v -> 'r -> 'r) (table : ('k, 'v) t) (start : 'r) : 'r =
  Array.fold_left (List.fold_left (fun result b -> f b._key b._data result)) start table._buckets

let iter (f : 'k -> 'v -> unit) (table : ('k, 'v) t) : unit = fold (fun key data () -> f key data) table ()

let copy (table : ('k, 'v) t) : ('k, 'v) t =
  { table with _buckets = Array.map (List.map (fun b -> { b with _data = b._data })) table._buckets }

let filter_map_inplace (f : 'k -> 'v -> 'v option) (table : ('k, 'v) t) : unit =
  let stays (b : ('k, 'v) binding) : bool =
    match f b._key b._data with
    | Some data -> b._data <- data; true
    | None -> table._count <- table._count - 1; false
  in
  table._buckets <- Array.map (List.filter stays) table._buckets

let to_seq (table : ('k, 'v) t) : ('k * 'v) Seq.t =
  Seq.map (fun b -> (b._key, b._data)) (Seq.flat_map List.to_seq (Array.to_seq table._buckets))

let to_seq_keys (table : ('k, 'v) t) : 'k Seq.t = Seq.map fst (to_seq table)
let to_seq_values (table : ('k, 'v) t) : 'v Seq.t = Seq.map snd (to_seq table)

let of_seq (pairs : ('k * 'v) Seq.t) : ('k, 'v) t =
  let table = create 16 in
  Seq.iter (fun (key, data) -> replace table key data) pairs;
  table
end

module Stack = struct
exception Empty

type 'a t = { mutable _items : 'a list; mutable _height : int }

let create () : 'a t = { _items = []; _height = 0 }
let copy (s : 'a t) : 'a t = { s with _height = s._height }
let length (s : 'a t) : int = s._height
let is_empty (s : 'a t) : bool = s._height = 0
let clear (s : 'a t) : unit = s._items <- []; s._height <- 0
let push (x : 'a) (s : 'a t) : unit = s._items <- x :: s._items; s._height <- s._height + 1
let top (s : 'a t) : 'a = match s._items with x :: _ -> x | [] -> raise Empty

let pop (s : 'a t) : 'a =
  let x = top s in
  s._items <- List.tl s._items;
  s._height <- s._height - 1;
  x

let top_opt (s : 'a t) : 'a option = if is_empty s then None else Some (top s)
let pop_opt (s : 'a t) : 'a option = if is_empty s then None else Some (pop s)
let iter (f : 'a -> unit) (s : 'a t) : unit = List.iter f s._items
let fold (f : 'r -> 'a -> 'r) (start : 'r) (s : 'a t) : 'r = List.fold_left f start s._items
let to_seq (s : 'a t) : 'a Seq.t = List.to_seq s._items
end

module Queue = struct
exception Empty

(* The newest items wait in `_back`, in reverse, until `_front` has run out. *)
type 'a t = { mutable _front : 'a list; mutable _back : 'a list; mutable _size : int }

let create () : 'a t = { _front = []; _back = []; _size = 0 }
let copy (q : 'a t) : 'a t = { q with _size = q._size }
let length (q : 'a t) : int = q._size
let is_empty (q : 'a t) : bool = q._size = 0
let clear (q : 'a t) : unit = q._front <- []; q._back <- []; q._size <- 0
let add (x : 'a) (q : 'a t) : unit = q._back <- x :: q._back; q._size <- q._size + 1
let push (x : 'a) (q : 'a t) : unit = add x q

let rec peek (q : 'a t) : 'a =
  match q._front with
  | x :: _ -> x
  | [] when is_empty q -> raise Empty
  | [] ->
      q._front <- List.rev q._back;
      q._back <- [];
      peek q

let take (q : 'a t) : 'a =
  let x = peek q in
  q._front <- List.tl q._front;
  q._size <- q._size - 1;
  x

let top (q : 'a t) : 'a = peek q
let pop (q : 'a t) : 'a = take q
let peek_opt (q : 'a t) : 'a option = if is_empty q then None else Some (peek q)
let take_opt (q : 'a t) : 'a option = if is_empty q then None else Some (take q)
let _in_order (q : 'a t) : 'a list = q._front @ List.rev q._back
let iter (f : 'a -> unit) (q : 'a t) : unit = List.iter f (_in_order q)
let fold (f : 'r -> 'a -> 'r) (start : 'r) (q : 'a t) : 'r = List.fold_left f start (_in_order q)
let to_seq (q : 'a t) : 'a Seq.t = List.to_seq (_in_order q)
let transfer (source : 'a t) (target : 'a t) : unit = iter (fun x -> add x target) source; clear source
end

