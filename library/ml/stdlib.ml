(* The names that every ML program sees, besides those in frontend/ml/spellings.c.

   frontend/ml/library.c says how these files are read. All of a module's names see each other, and
   those that start with _ are hidden from programs. An `external` names a primitive. The types of
   parameters are checked on entry; see frontend/ml/checks.c. *)

type 'a option = None | Some of 'a
type ('a, 'b) result = Ok of 'a | Error of 'b

exception Exit
exception Not_found
exception Failure of string
exception Invalid_argument of string
exception Division_by_zero
exception End_of_file
exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Stack_overflow
exception Out_of_memory
exception Sys_error of string

external raise : exn -> 'a = "raise_value"
external raise_notrace : exn -> 'a = "raise_value"
let invalid_arg (text : string) : 'a = raise (Invalid_argument text)

external compare : 'a -> 'a -> int = "compare"

(* Unlike =, this finds nan like itself, and a function too. *)
let _is_like (a : 'a) (b : 'a) : bool = compare a b = 0

(* For what no type describes. It gives back what it is given. *)
external _as_any : 'a -> 'b = "peek"

(* Numbers *)

external ( ~- ) : int -> int = "int_negate"
external ( ~-. ) : float -> float = "float_negate"
let ( ~+ ) (n : int) : int = n
let ( ~+. ) (x : float) : float = x
let lnot (n : int) : int = n lxor -1

let max_int : int = 4611686018427387903
let min_int : int = -4611686018427387904
let infinity : float = 1e999
let neg_infinity : float = -1e999
let max_float : float = 0x1.fffffffffffffp1023
let min_float : float = 0x1p-1022
let epsilon_float : float = 0x1p-52

external float_of_string : string -> float = "scan_float"
let nan : float = float_of_string "nan"

external sin : float -> float = "float_sin"
external cos : float -> float = "float_cos"
external tan : float -> float = "float_tan"
external asin : float -> float = "float_asin"
external acos : float -> float = "float_acos"
external atan : float -> float = "float_atan"
external sinh : float -> float = "float_sinh"
external cosh : float -> float = "float_cosh"
external tanh : float -> float = "float_tanh"
external exp : float -> float = "float_exp"
external log : float -> float = "float_log"
external log10 : float -> float = "float_log10"
external floor : float -> float = "float_floor"
external ceil : float -> float = "float_ceil"
external atan2 : float -> float -> float = "float_atan2"
external hypot : float -> float -> float = "float_hypot"
external mod_float : float -> float -> float = "float_fmod"

(* Characters and text *)

external _length : string -> int = "byte_count"
external _repeated : int -> char -> string = "make_bytes"
external _character : int -> char = "character"
external int_of_char : char -> int = "character_code"

let char_of_int (code : int) : char =
  if code < 0 || code > 255 then invalid_arg "char_of_int" else _character code

external _copy_bytes : string -> int -> string -> int -> int -> unit = "copy_bytes"

let _stretch (text : string) (start : int) (count : int) : string =
  let part = _repeated count ' ' in
  _copy_bytes text start part 0 count;
  part

let _unquoted (text : string) : string = _stretch text 1 (_length text - 2)

(* Whether `count` places from `start` on lie among the first `length`. *)
let _fits (start : int) (count : int) (length : int) : bool =
  start >= 0 && count >= 0 && start <= length - count

(* From `i` up to `stop`; -1 if none passes the test. *)
let rec _first_index (test : int -> bool) (i : int) (stop : int) : int =
  if i >= stop then -1 else if test i then i else _first_index test (i + 1) stop

let string_of_bool (truth : bool) : string = if truth then "true" else "false"

let bool_of_string_opt : string -> bool option = function
  | "true" -> Some true
  | "false" -> Some false
  | _ -> None

let bool_of_string (text : string) : bool =
  match bool_of_string_opt text with Some truth -> truth | None -> invalid_arg "bool_of_string"

let _digit_value (c : char) : int =
  match c with
  | '0' .. '9' -> int_of_char c - int_of_char '0'
  | 'a' .. 'f' | 'A' .. 'F' -> (int_of_char c lor 32) - int_of_char 'a' + 10
  | _ -> 16

(* Gives -1 if they are no digits. Ints do not wrap, so a number that is too large can be seen. *)
let rec _digits_from (text : string) (base : int) (i : int) (so_far : int) : int =
  if i = _length text then so_far
  else if text.[i] = '_' then _digits_from text base (i + 1) so_far
  else if _digit_value text.[i] >= base then -1
  else _digits_from text base (i + 1) ((so_far * base) + _digit_value text.[i])

(* After 0x, 0o, 0b or 0u, a number may use the sign bit too. *)
let int_of_string_opt (text : string) : int option =
  let at (i : int) : char = if i < _length text then text.[i] else ' ' in
  let sign = if at 0 = '-' then -1 else 1 and start = if at 0 = '-' || at 0 = '+' then 1 else 0 in
  let base, first =
    match (at start, at (start + 1)) with
    | '0', ('x' | 'X') -> (16, start + 2)
    | '0', ('o' | 'O') -> (8, start + 2)
    | '0', ('b' | 'B') -> (2, start + 2)
    | '0', ('u' | 'U') -> (10, start + 2)
    | _ -> (10, start)
  in
  let size = if _digit_value (at first) < base then _digits_from text base first 0 else -1 in
  let most = if first > start then (2 * max_int) + 1 else if sign < 0 then max_int + 1 else max_int in
  if size < 0 || size > most then None else Some ((sign * size) lor 0)

let int_of_string (text : string) : int =
  match int_of_string_opt text with Some n -> n | None -> failwith "int_of_string"

let float_of_string_opt (text : string) : float option =
  try Some (float_of_string text) with Failure _ -> None

let format_of_string (format : string) : string = format
let string_of_format (format : string) : string = format
let ( ^^ ) (first : string) (second : string) : string = first ^ "%," ^ second

(* Input and output. There are no channels but these three. *)

type in_channel = { _source : unit }
type out_channel = { _is_stderr : bool }

let stdin : in_channel = { _source = () }
let stdout : out_channel = { _is_stderr = false }
let stderr : out_channel = { _is_stderr = true }

external prerr_string : string -> unit = "put_error"
external prerr_bytes : string -> unit = "put_error"
external print_bytes : string -> unit = "print_string"

let print_char (c : char) : unit = print_string (_repeated 1 c)
let prerr_char (c : char) : unit = prerr_string (_repeated 1 c)
let prerr_int (n : int) : unit = prerr_string (string_of_int n)
let prerr_float (x : float) : unit = prerr_string (string_of_float x)
let prerr_endline (text : string) : unit = prerr_string (text ^ "\n")
let prerr_newline () : unit = prerr_string "\n"

let output_string (channel : out_channel) (text : string) : unit =
  if channel._is_stderr then prerr_string text else print_string text

let output_bytes (channel : out_channel) (text : string) : unit = output_string channel text
let output_char (channel : out_channel) (c : char) : unit = output_string channel (_repeated 1 c)
let output_byte (channel : out_channel) (n : int) : unit = output_char channel (_character (n land 255))
let flush_all () : unit = Printf.printf "%!"
let flush (channel : out_channel) : unit = if not channel._is_stderr then flush_all ()

external read_line : unit -> string = "read_line"
let input_line (channel : in_channel) : string = read_line channel._source
let read_int () : int = int_of_string (read_line ())
let read_int_opt () : int option = int_of_string_opt (read_line ())
let read_float () : float = float_of_string (read_line ())
let read_float_opt () : float option = float_of_string_opt (read_line ())

external _exit : int -> 'a = "exit"
let exit (status : int) : 'a = _exit (status land 255)

