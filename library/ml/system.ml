(* What a program can ask of its surroundings. *)

module Sys = struct
external _arguments : unit -> string array = "arguments"
external _milliseconds : bool -> float = "clock"

let argv : string array = _arguments ()
let word_size : int = 64
let int_size : int = 63
let time () : float = _milliseconds true /. 1000.
let opaque_identity (x : 'a) : 'a = x
end

module Printexc = struct
external _plain : exn -> string = "exception_text"

let _placed (what : string) ((file, line, column) : string * int * int) (width : int) : string =
  "File \"" ^ file ^ "\", line " ^ string_of_int line ^ ", characters " ^ string_of_int column ^ "-"
  ^ string_of_int (column + width) ^ ": " ^ what

let to_string : exn -> string = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> _placed "Pattern matching failed" place 5
  | Assert_failure place -> _placed "Assertion failed" place 6
  | other -> _plain other
end

(* The difference of two multiplicative generators, with the constants that L'Ecuyer published. *)
module Random = struct
let _first : int ref = ref 20240229
let _second : int ref = ref 19700101

let bits () : int =
  _first := !_first * 40014 mod 2147483563;
  _second := !_second * 40692 mod 2147483399;
  (!_first - !_second) land 0x3fffffff

(* Neighbouring seeds start far apart. *)
let init (seed : int) : unit =
  _first := 1 + Hashtbl.hash seed;
  _second := 1 + Hashtbl.hash (!_first + (seed asr 30))

let full_init (seeds : int array) : unit = init (Array.fold_left (fun sum n -> Hashtbl.hash (sum + n)) 0 seeds)
let self_init () : unit = init (int_of_float (Sys._milliseconds false *. 1000.))
let _sixty_bits () : int = (bits () lsl 30) lor bits ()
let full_int (bound : int) : int = if bound <= 0 then invalid_arg "Random.full_int" else ((_sixty_bits () lsl 2) lxor bits ()) mod bound
let int (bound : int) : int = if bound <= 0 || bound > 0x3fffffff then invalid_arg "Random.int" else _sixty_bits () mod bound
let bool () : bool = bits () land 0x1000 = 0
let float (bound : float) : float = float_of_int (_sixty_bits () lsr 7) *. 0x1p-53 *. bound
end
