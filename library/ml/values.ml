(* The modules of single values. *)

module Option = struct
let none : 'a option = None
let some (x : 'a) : 'a option = Some x
let get : 'a option -> 'a = function Some x -> x | None -> invalid_arg "option is None"
let bind (o : 'a option) (f : 'a -> 'b option) : 'b option = match o with Some x -> f x | None -> None
let join : 'a option option -> 'a option = function Some inner -> inner | None -> None
let map (f : 'a -> 'b) : 'a option -> 'b option = function Some x -> Some (f x) | None -> None
let iter (f : 'a -> unit) : 'a option -> unit = function Some x -> f x | None -> ()
let is_some : 'a option -> bool = function Some _ -> true | None -> false
let is_none (o : 'a option) : bool = not (is_some o)
let to_list : 'a option -> 'a list = function Some x -> [ x ] | None -> []
let to_seq : 'a option -> 'a Seq.t = function Some x -> Seq.return x | None -> Seq.empty

let equal (same : 'a -> 'a -> bool) (a : 'a option) (b : 'a option) : bool =
  match (a, b) with Some x, Some y -> same x y | _ -> is_none a && is_none b

let compare (order : 'a -> 'a -> int) (a : 'a option) (b : 'a option) : int =
  match (a, b) with Some x, Some y -> order x y | _ -> Stdlib.compare (is_some a) (is_some b)

(* These three have labelled parameters; see frontend/ml/labels.c. *)
let value (o : 'a option) (default : 'a) : 'a = match o with Some x -> x | None -> default
let fold (none : 'r) (some : 'a -> 'r) : 'a option -> 'r = function Some x -> some x | None -> none
let to_result (none : 'e) : 'a option -> ('a, 'e) result = function Some x -> Ok x | None -> Error none
end

module Result = struct
let ok (x : 'a) : ('a, 'e) result = Ok x
let error (e : 'e) : ('a, 'e) result = Error e
let get_ok : ('a, 'e) result -> 'a = function Ok x -> x | Error _ -> invalid_arg "result is Error _"
let get_error : ('a, 'e) result -> 'e = function Error e -> e | Ok _ -> invalid_arg "result is Ok _"
let is_ok : ('a, 'e) result -> bool = function Ok _ -> true | Error _ -> false
let is_error (r : ('a, 'e) result) : bool = not (is_ok r)
let to_option : ('a, 'e) result -> 'a option = function Ok x -> Some x | Error _ -> None
let to_list (r : ('a, 'e) result) : 'a list = Option.to_list (to_option r)
let iter (f : 'a -> unit) : ('a, 'e) result -> unit = function Ok x -> f x | Error _ -> ()
let iter_error (f : 'e -> unit) : ('a, 'e) result -> unit = function Ok _ -> () | Error e -> f e

let bind (r : ('a, 'e) result) (f : 'a -> ('b, 'e) result) : ('b, 'e) result =
  match r with Ok x -> f x | Error e -> Error e

let join (r : (('a, 'e) result, 'e) result) : ('a, 'e) result = bind r (fun inner -> inner)
let map (f : 'a -> 'b) (r : ('a, 'e) result) : ('b, 'e) result = bind r (fun x -> Ok (f x))

let map_error (f : 'e -> 'f) : ('a, 'e) result -> ('a, 'f) result = function
  | Ok x -> Ok x
  | Error e -> Error (f e)
end

module Either = struct
type ('a, 'b) t = Left of 'a | Right of 'b

let left (x : 'a) : ('a, 'b) t = Left x
let right (x : 'b) : ('a, 'b) t = Right x
let is_left : ('a, 'b) t -> bool = function Left _ -> true | Right _ -> false
let is_right (e : ('a, 'b) t) : bool = not (is_left e)
end

module Fun = struct
let id (x : 'a) : 'a = x
let const (x : 'a) (_ : 'b) : 'a = x
let flip (f : 'a -> 'b -> 'c) (y : 'b) (x : 'a) : 'c = f x y
let negate (test : 'a -> bool) (x : 'a) : bool = not (test x)
end

module Char = struct
external code : char -> int = "character_code"
external unsafe_chr : int -> char = "character"

let chr (n : int) : char = if n < 0 || n > 255 then invalid_arg "Char.chr" else unsafe_chr n
let compare (a : char) (b : char) : int = code a - code b
let equal (a : char) (b : char) : bool = code a = code b
let _shifted (c : char) (distance : int) : char = unsafe_chr (code c + distance)
let lowercase_ascii (c : char) : char = match c with 'A' .. 'Z' -> _shifted c 32 | _ -> c
let uppercase_ascii (c : char) : char = match c with 'a' .. 'z' -> _shifted c (-32) | _ -> c

(* These two take a byte for a letter of Latin-1. *)
let lowercase (c : char) : char =
  match c with '\192' .. '\214' | '\216' .. '\222' -> _shifted c 32 | _ -> lowercase_ascii c

let uppercase (c : char) : char =
  match c with '\224' .. '\246' | '\248' .. '\254' -> _shifted c (-32) | _ -> uppercase_ascii c

let escaped (c : char) : string = _unquoted (Printf.sprintf "%C" c)
end

module Bool = struct
let not (truth : bool) : bool = Stdlib.not truth
let to_int (truth : bool) : int = if truth then 1 else 0
let to_float (truth : bool) : float = if truth then 1. else 0.
let to_string (truth : bool) : string = string_of_bool truth
let compare (a : bool) (b : bool) : int = to_int a - to_int b
let equal (a : bool) (b : bool) : bool = compare a b = 0
end

module Int = struct
let zero : int = 0
let one : int = 1
let minus_one : int = -1
let max_int : int = 4611686018427387903
let min_int : int = -4611686018427387904

external neg : int -> int = "int_negate"
external add : int -> int -> int = "int_add"
external sub : int -> int -> int = "int_subtract"
external mul : int -> int -> int = "int_multiply"
external div : int -> int -> int = "int_divide"
external rem : int -> int -> int = "int_remainder"
external logand : int -> int -> int = "int_and"
external logor : int -> int -> int = "int_or"
external logxor : int -> int -> int = "int_xor"
external shift_left : int -> int -> int = "shift_left"
external shift_right : int -> int -> int = "shift_signed"
external shift_right_logical : int -> int -> int = "shift_right"
external to_float : int -> float = "float_of_int"
external of_float : float -> int = "int_of_float"
external to_string : int -> string = "string_of_int"

let lognot (n : int) : int = lnot n
let succ (n : int) : int = n + 1
let pred (n : int) : int = n - 1
let abs (n : int) : int = Stdlib.abs n
let compare (a : int) (b : int) : int = Stdlib.compare a b
let equal (a : int) (b : int) : bool = a = b
let min (a : int) (b : int) : int = Stdlib.min a b
let max (a : int) (b : int) : int = Stdlib.max a b
end

module Float = struct
external neg : float -> float = "float_negate"
external add : float -> float -> float = "float_add"
external sub : float -> float -> float = "float_subtract"
external mul : float -> float -> float = "float_multiply"
external div : float -> float -> float = "float_divide"
external rem : float -> float -> float = "float_fmod"
external pow : float -> float -> float = "float_power"
external sqrt : float -> float = "float_sqrt"
external sin : float -> float = "float_sin"
external cos : float -> float = "float_cos"
external tan : float -> float = "float_tan"
external asin : float -> float = "float_asin"
external acos : float -> float = "float_acos"
external atan : float -> float = "float_atan"
external atan2 : float -> float -> float = "float_atan2"
external hypot : float -> float -> float = "float_hypot"
external exp : float -> float = "float_exp"
external log : float -> float = "float_log"
external log10 : float -> float = "float_log10"
external log2 : float -> float = "float_log2"
external floor : float -> float = "float_floor"
external ceil : float -> float = "float_ceil"
external round : float -> float = "float_round"
external of_int : int -> float = "float_of_int"
external to_int : float -> int = "int_of_float"
external of_string : string -> float = "scan_float"
external to_string : float -> string = "string_of_float"

let zero : float = 0.
let one : float = 1.
let minus_one : float = -1.
let pi : float = 0x1.921fb54442d18p1
let infinity : float = 1e999
let neg_infinity : float = -1e999
let nan : float = of_string "nan"
let max_float : float = 0x1.fffffffffffffp1023
let min_float : float = 0x1p-1022
let epsilon : float = 0x1p-52

let of_string_opt (text : string) : float option = float_of_string_opt text
let abs (x : float) : float = abs_float x
let trunc (x : float) : float = if x < 0. then ceil x else floor x
let is_nan (x : float) : bool = x <> x
let is_finite (x : float) : bool = x -. x = 0.
let is_infinite (x : float) : bool = abs x = infinity
let is_integer (x : float) : bool = is_finite x && trunc x = x
let compare (a : float) (b : float) : int = Stdlib.compare a b
let equal (a : float) (b : float) : bool = compare a b = 0

(* Here -0. is less than 0., and nan wins. *)
let _precedes (a : float) (b : float) : bool = a < b || (a = b && 1. /. a < 1. /. b)
let min (a : float) (b : float) : float = if is_nan a || _precedes a b then a else b
let max (a : float) (b : float) : float = if is_nan a || _precedes b a then a else b
end

