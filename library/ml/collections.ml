(* Collections that change in place. *)

module Hashtbl = struct
(* A bucket lists its newest binding first. *)
type ('k, 'v) binding = { mutable _key : 'k; mutable _data : 'v }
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
  let rec from (bucket : ('k, 'v) binding list) : ('k, 'v) binding list =
    match bucket with b :: rest when not (_is_like b._key key) -> from rest | _ -> bucket
  in
  from table._buckets.(_place table._buckets key)

let mem (table : ('k, 'v) t) (key : 'k) : bool = match _search table key with [] -> false | _ -> true
let find (table : ('k, 'v) t) (key : 'k) : 'v = match _search table key with b :: _ -> b._data | [] -> raise Not_found

let find_opt (table : ('k, 'v) t) (key : 'k) : 'v option =
  match _search table key with b :: _ -> Some b._data | [] -> None

let find_all (table : ('k, 'v) t) (key : 'k) : 'v list =
  List.filter_map (fun b -> if _is_like b._key key then Some b._data else None) (_search table key)

(* Keys that are alike may still differ, as 0. and -0. do. *)
let replace (table : ('k, 'v) t) (key : 'k) (data : 'v) : unit =
  match _search table key with b :: _ -> b._key <- key; b._data <- data | [] -> add table key data

let _drop (table : ('k, 'v) t) (i : int) (binding : ('k, 'v) binding) : unit =
  table._buckets.(i) <- List._without_first (fun b -> b == binding) table._buckets.(i);
  table._count <- table._count - 1

let remove (table : ('k, 'v) t) (key : 'k) : unit =
  match _search table key with [] -> () | found :: _ -> _drop table (_place table._buckets key) found

let fold (f : 'k -> 'v -> 'r -> 'r) (table : ('k, 'v) t) (start : 'r) : 'r =
  Array.fold_left (List.fold_left (fun result b -> f b._key b._data result)) start table._buckets

let iter (f : 'k -> 'v -> unit) (table : ('k, 'v) t) : unit = fold (fun key data () -> f key data) table ()

let copy (table : ('k, 'v) t) : ('k, 'v) t =
  { table with _buckets = Array.map (List.map (fun b -> { b with _data = b._data })) table._buckets }

(* Each change is made at once, so the table is whole if `f` raises. *)
let filter_map_inplace (f : 'k -> 'v -> 'v option) (table : ('k, 'v) t) : unit =
  let visit (i : int) (b : ('k, 'v) binding) : unit =
    match f b._key b._data with Some data -> b._data <- data | None -> _drop table i b
  in
  Array.iteri (fun i bucket -> List.iter (visit i) bucket) table._buckets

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

(* A chain from the oldest item to the newest. So queues with equal items are equal, and a walk along
   one meets what is added on its way. *)
type 'a link = { _item : 'a; mutable _next : 'a link option }
type 'a t = { mutable _size : int; mutable _first : 'a link option; mutable _last : 'a link option }

let create () : 'a t = { _size = 0; _first = None; _last = None }
let length (q : 'a t) : int = q._size
let is_empty (q : 'a t) : bool = q._size = 0
let clear (q : 'a t) : unit = q._size <- 0; q._first <- None; q._last <- None

let _attach (q : 'a t) (first : 'a link option) (last : 'a link option) (count : int) : unit =
  (match q._last with Some link -> link._next <- first | None -> q._first <- first);
  q._last <- last;
  q._size <- q._size + count

let add (x : 'a) (q : 'a t) : unit =
  let chain = Some { _item = x; _next = None } in
  _attach q chain chain 1

let peek (q : 'a t) : 'a = match q._first with Some link -> link._item | None -> raise Empty

let take (q : 'a t) : 'a =
  match q._first with
  | None -> raise Empty
  | Some link ->
      q._first <- link._next;
      q._size <- q._size - 1;
      if q._size = 0 then q._last <- None;
      link._item

let push (x : 'a) (q : 'a t) : unit = add x q
let top (q : 'a t) : 'a = peek q
let pop (q : 'a t) : 'a = take q
let peek_opt (q : 'a t) : 'a option = if is_empty q then None else Some (peek q)
let take_opt (q : 'a t) : 'a option = if is_empty q then None else Some (take q)

(* As in OCaml, a link's successor is read before its item is handed out. *)
let fold (f : 'r -> 'a -> 'r) (start : 'r) (q : 'a t) : 'r =
  let rec from (result : 'r) : 'a link option -> 'r = function
    | None -> result
    | Some { _item; _next } -> from (f result _item) _next
  in
  from start q._first

let iter (f : 'a -> unit) (q : 'a t) : unit = fold (fun () x -> f x) () q
let to_seq (q : 'a t) : 'a Seq.t = Seq.unfold (Option.map (fun link -> (link._item, link._next))) q._first

let copy (q : 'a t) : 'a t =
  let made = create () in
  iter (fun x -> add x made) q;
  made

let transfer (source : 'a t) (target : 'a t) : unit =
  if source._size > 0 then _attach target source._first source._last source._size;
  clear source
end
