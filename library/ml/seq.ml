(* Sequences, and values that are computed when they are first needed. *)

module Seq = struct
type 'a node = Nil | Cons of 'a * (unit -> 'a node)
type 'a t = unit -> 'a node

let empty () : 'a node = Nil
let cons (x : 'a) (rest : 'a t) () : 'a node = Cons (x, rest)
let return (x : 'a) : 'a t = cons x empty

let rec append (front : 'a t) (back : 'a t) () : 'a node =
  match front () with Nil -> back () | Cons (x, rest) -> Cons (x, append rest back)

let rec map (f : 'a -> 'b) (s : 'a t) () : 'b node =
  match s () with Nil -> Nil | Cons (x, rest) -> Cons (f x, map f rest)

let rec filter_map (f : 'a -> 'b option) (s : 'a t) () : 'b node =
  match s () with
  | Nil -> Nil
  | Cons (x, rest) -> (
      match f x with Some y -> Cons (y, filter_map f rest) | None -> filter_map f rest ())

let filter (keep : 'a -> bool) (s : 'a t) : 'a t = filter_map (fun x -> if keep x then Some x else None) s

let rec concat (outer : 'a t t) () : 'a node =
  match outer () with Nil -> Nil | Cons (inner, rest) -> append inner (concat rest) ()

let flat_map (f : 'a -> 'b t) (s : 'a t) : 'b t = concat (map f s)
let concat_map (f : 'a -> 'b t) (s : 'a t) : 'b t = flat_map f s

let rec fold_left (f : 'r -> 'a -> 'r) (result : 'r) (s : 'a t) : 'r =
  match s () with Nil -> result | Cons (x, rest) -> fold_left f (f result x) rest

let iter (f : 'a -> unit) (s : 'a t) : unit = fold_left (fun () x -> f x) () s

let rec unfold (step : 's -> ('a * 's) option) (state : 's) () : 'a node =
  match step state with None -> Nil | Some (x, later) -> Cons (x, unfold step later)

let _counting (length : int) (item : int -> 'a) : 'a t =
  unfold (fun i -> if i < length then Some (item i, i + 1) else None) 0
end

module Lazy = struct
exception Undefined

(* Until it is forced, it holds a function in place of its value. runtime/ml/show.c knows this. *)
type 'a t = { mutable _is_forced : bool; mutable _held : 'a }

let from_val (value : 'a) : 'a t = { _is_forced = true; _held = value }
let from_fun (compute : unit -> 'a) : 'a t = { _is_forced = false; _held = _as_any compute }
let is_val (l : 'a t) : bool = l._is_forced
let _undefined () : 'a = raise Undefined

let _compute (l : 'a t) : 'a =
  let compute : unit -> 'a = _as_any l._held in
  l._held <- _as_any _undefined;
  match compute () with
  | value ->
      l._held <- value;
      l._is_forced <- true;
      value
  | exception failure ->
      l._held <- _as_any (fun () -> raise failure);
      raise failure

let force (l : 'a t) : 'a = if l._is_forced then l._held else _compute l
let force_val (l : 'a t) : 'a = force l
let map (f : 'a -> 'b) (l : 'a t) : 'b t = from_fun (fun () -> f (force l))
let map_val (f : 'a -> 'b) (l : 'a t) : 'b t = if is_val l then from_val (f (force l)) else map f l
end

