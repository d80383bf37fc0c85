(* Strings, and their changeable forms. Bytes are strings with a mark that lets the program store into them. *)

module String = struct
external length : string -> int = "byte_count"
external get : string -> int -> char = "byte_at"
external unsafe_get : string -> int -> char = "byte_at"
external cat : string -> string -> string = "concatenate"
external _set : string -> int -> char -> unit = "set_byte"
external _mark : string -> bool -> string = "mark_bytes"
external _join : string list -> string = "join"
external compare : string -> string -> int = "string_order"

let empty : string = ""
let equal (a : string) (b : string) : bool = compare a b = 0
let _as_bytes (fresh : string) : string = _mark fresh true

let make (n : int) (c : char) : string =
  if n < 0 || n > 0x1fffffffffffff7 then invalid_arg "Bytes.create" else _repeated n c

let init (n : int) (f : int -> char) : string =
  let made = _as_bytes (make n ' ') in
  for i = 0 to n - 1 do _set made i (f i) done;
  _mark made false

let sub (s : string) (start : int) (count : int) : string =
  if _fits start count (length s) then _stretch s start count else invalid_arg "String.sub / Bytes.sub"

let copy (s : string) : string = _stretch s 0 (length s)
let of_bytes (s : string) : string = copy s
let to_bytes (s : string) : string = _as_bytes (copy s)

let _blit (who : string) (source : string) (start : int) (target : string) (place : int) (count : int) : unit =
  if not (_fits start count (length source) && _fits place count (length target)) then invalid_arg who;
  if count > 0 then _set target place target.[place] (* which checks that they are bytes *);
  _copy_bytes source start target place count

let blit (source : string) (start : int) (target : string) (place : int) (count : int) : unit =
  _blit "String.blit / Bytes.blit_string" source start target place count

let concat (separator : string) : string list -> string = function
  | [] -> ""
  | first :: rest -> _join (first :: List.fold_left (fun made s -> separator :: s :: made) [] (List.rev rest))

let iteri (f : int -> char -> unit) (s : string) : unit = for i = 0 to length s - 1 do f i s.[i] done
let iter (f : char -> unit) (s : string) : unit = for i = 0 to length s - 1 do f s.[i] done
let mapi (f : int -> char -> char) (s : string) : string = init (length s) (fun i -> f i s.[i])
let map (f : char -> char) (s : string) : string = init (length s) (fun i -> f s.[i])

let fold_left (f : 'r -> char -> 'r) (start : 'r) (s : string) : 'r =
  let rec from (i : int) (result : 'r) : 'r = if i < length s then from (i + 1) (f result s.[i]) else result in
  from 0 start

let fold_right (f : char -> 'r -> 'r) (s : string) (last : 'r) : 'r =
  let rec from (i : int) (result : 'r) : 'r = if i >= 0 then from (i - 1) (f s.[i] result) else result in
  from (length s - 1) last

let exists (test : char -> bool) (s : string) : bool = _first_index (fun i -> test s.[i]) 0 (length s) >= 0
let for_all (test : char -> bool) (s : string) : bool = not (exists (fun c -> not (test c)) s)

(* These two give -1 if it is not there. *)
let _forwards (who : string) (s : string) (start : int) (c : char) : int =
  if start < 0 || start > length s then invalid_arg who
  else _first_index (fun i -> Char.equal s.[i] c) start (length s)

let _backwards (who : string) (s : string) (start : int) (c : char) : int =
  let rec from (i : int) : int = if i < 0 || Char.equal s.[i] c then i else from (i - 1) in
  if start < -1 || start >= length s then invalid_arg who else from start

let _found (i : int) : int = if i < 0 then raise Not_found else i
let _if_found (i : int) : int option = if i < 0 then None else Some i

let index_from (s : string) (i : int) (c : char) : int = _found (_forwards "String.index_from / Bytes.index_from" s i c)

let index_from_opt (s : string) (i : int) (c : char) : int option =
  _if_found (_forwards "String.index_from_opt / Bytes.index_from_opt" s i c)

let rindex_from (s : string) (i : int) (c : char) : int =
  _found (_backwards "String.rindex_from / Bytes.rindex_from" s i c)

let rindex_from_opt (s : string) (i : int) (c : char) : int option =
  _if_found (_backwards "String.rindex_from_opt / Bytes.rindex_from_opt" s i c)

let contains_from (s : string) (i : int) (c : char) : bool =
  _forwards "String.contains_from / Bytes.contains_from" s i c >= 0

let rcontains_from (s : string) (i : int) (c : char) : bool =
  _backwards "String.rcontains_from / Bytes.rcontains_from" s (if i < 0 then -2 else i) c >= 0

let index (s : string) (c : char) : int = index_from s 0 c
let index_opt (s : string) (c : char) : int option = index_from_opt s 0 c
let rindex (s : string) (c : char) : int = rindex_from s (length s - 1) c
let rindex_opt (s : string) (c : char) : int option = rindex_from_opt s (length s - 1) c
let contains (s : string) (c : char) : bool = contains_from s 0 c

let split_on_char (separator : char) (s : string) : string list =
  let rec before (stop : int) (parts : string list) : string list =
    let start = _backwards "" s (stop - 1) separator + 1 in
    let parts = _stretch s start (stop - start) :: parts in
    if start = 0 then parts else before (start - 1) parts
  in
  before (length s) []

let trim (s : string) : string =
  let is_ink (i : int) : bool = match s.[i] with ' ' | '\t' | '\n' | '\012' | '\r' -> false | _ -> true in
  let rec last (i : int) : int = if is_ink i then i else last (i - 1) in
  let first = _first_index is_ink 0 (length s) in
  let count = if first < 0 then 0 else last (length s - 1) - first + 1 in
  if count = length s then s else if count = 0 then "" else _stretch s first count

let escaped (s : string) : string =
  let quoted = Printf.sprintf "%S" s in
  if length quoted = length s + 2 then s else _unquoted quoted

let _with_first (f : char -> char) (s : string) : string = mapi (fun i c -> if i = 0 then f c else c) s
let uppercase_ascii (s : string) : string = map Char.uppercase_ascii s
let lowercase_ascii (s : string) : string = map Char.lowercase_ascii s
let capitalize_ascii (s : string) : string = _with_first Char.uppercase_ascii s
let uncapitalize_ascii (s : string) : string = _with_first Char.lowercase_ascii s
let uppercase (s : string) : string = map Char.uppercase s
let lowercase (s : string) : string = map Char.lowercase s
let capitalize (s : string) : string = _with_first Char.uppercase s
let uncapitalize (s : string) : string = _with_first Char.lowercase s

let to_seq (s : string) : char Seq.t = Seq._counting (length s) (fun i -> s.[i])
let to_seqi (s : string) : (int * char) Seq.t = Seq._counting (length s) (fun i -> (i, s.[i]))
let of_seq (characters : char Seq.t) : string = _join (List.of_seq (Seq.map (make 1) characters))

(* These two have labelled parameters; see frontend/ml/labels.c. *)
let starts_with (prefix : string) (s : string) : bool =
  length prefix <= length s && equal prefix (_stretch s 0 (length prefix))

let ends_with (suffix : string) (s : string) : bool =
  length suffix <= length s && equal suffix (_stretch s (length s - length suffix) (length suffix))
end

module Bytes = struct
external length : string -> int = "byte_count"
external get : string -> int -> char = "byte_at"
external set : string -> int -> char -> unit = "set_byte"
external unsafe_get : string -> int -> char = "byte_at"
external unsafe_set : string -> int -> char -> unit = "set_byte"
external compare : string -> string -> int = "string_order"

let empty : string = String._mark "" true
let cat (a : string) (b : string) : string = String._as_bytes (a ^ b)
let make (n : int) (c : char) : string = String._as_bytes (String.make n c)
let create (n : int) : string = make n '\000'
let init (n : int) (f : int -> char) : string = String._as_bytes (String.init n f)
let copy (b : string) : string = String.to_bytes b
let of_string (s : string) : string = copy s
let to_string (b : string) : string = String.copy b
let unsafe_of_string (s : string) : string = of_string s
let unsafe_to_string (b : string) : string = to_string b
let equal (a : string) (b : string) : bool = compare a b = 0
let sub (b : string) (start : int) (count : int) : string = String._as_bytes (String.sub b start count)
let sub_string (b : string) (start : int) (count : int) : string = String.sub b start count
let concat (separator : string) (parts : string list) : string = String._as_bytes (String.concat separator parts ^ "")
let iter (f : char -> unit) (b : string) : unit = String.iter f b
let iteri (f : int -> char -> unit) (b : string) : unit = String.iteri f b
let map (f : char -> char) (b : string) : string = String._as_bytes (String.map f b)

let fill (b : string) (start : int) (count : int) (c : char) : unit =
  if not (_fits start count (length b)) then invalid_arg "String.fill / Bytes.fill";
  for i = start to start + count - 1 do set b i c done

let blit (source : string) (start : int) (target : string) (place : int) (count : int) : unit =
  String._blit "Bytes.blit" source start target place count

let blit_string (source : string) (start : int) (target : string) (place : int) (count : int) : unit =
  String.blit source start target place count
end

module Buffer = struct
type t = { mutable _room : string; mutable _used : int }

let create (expected : int) : t = { _room = Bytes.create (min (max expected 16) 65536); _used = 0 }
let length (b : t) : int = b._used
let contents (b : t) : string = _stretch b._room 0 b._used
let to_bytes (b : t) : string = String._as_bytes (contents b)
let clear (b : t) : unit = b._used <- 0
let reset (b : t) : unit = b._room <- Bytes.empty; clear b
let truncate (b : t) (n : int) : unit = if _fits 0 n b._used then b._used <- n else invalid_arg "Buffer.truncate"
let nth (b : t) (i : int) : char = if _fits i 1 b._used then b._room.[i] else invalid_arg "Buffer.nth"

let sub (b : t) (start : int) (count : int) : string =
  if _fits start count b._used then _stretch b._room start count else invalid_arg "Buffer.sub"

let _grow (b : t) (size : int) : unit = b._room <- Bytes.cat b._room (Bytes.create size)

(* Returns where the new bytes go. *)
let _extend (b : t) (count : int) : int =
  let place = b._used in
  if place + count > _length b._room then _grow b (place + count);
  b._used <- place + count;
  place

let add_char (b : t) (c : char) : unit =
  let place = _extend b 1 in
  Bytes.set b._room place c

let add_substring (b : t) (s : string) (start : int) (count : int) : unit =
  if not (_fits start count (_length s)) then invalid_arg "Buffer.add_substring/add_subbytes";
  let place = _extend b count in
  _copy_bytes s start b._room place count

let add_string (b : t) (s : string) : unit = add_substring b s 0 (_length s)
let add_bytes (b : t) (s : string) : unit = add_string b s
let add_buffer (b : t) (other : t) : unit = add_string b (contents other)
let output_buffer (channel : out_channel) (b : t) : unit = output_string channel (contents b)
end

