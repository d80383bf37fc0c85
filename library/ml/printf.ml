(* A format is a string, and says as the program runs how many arguments follow it. A call with a
   literal format and all its arguments does not come here; see frontend/ml/formats.c. *)

module Printf = struct
external _parts : string -> (string * int * char) list = "format_parts"
external _fill : string -> 'a list -> string = "fill_format"

(* Where the text goes. `_call` is for the function of a %a or a %t, which lacks its first argument. *)
type ('t, 'r) target = { _put : string -> unit; _flush : unit -> unit; _call : ('t -> 'r) -> unit }

let rec _take (count : int) (taken : 'a list) (next : 'a list -> 'r) : 'r =
  if count = 0 then next (List.rev taken) else _as_any (fun argument -> _take (count - 1) (argument :: taken) next)

(* Nothing is written until the last argument has come, so each part leaves a step to do then. *)
let rec _gather (parts : (string * int * char) list) (steps : (('t, 'u) target -> unit) list)
    (finish : (('t, 'u) target -> unit) -> 'r) : 'r =
  match parts with
  | [] -> finish (fun target -> List.iter (fun step -> step target) (List.rev steps))
  | (format, count, ending) :: rest ->
      _take count [] (fun arguments ->
          let steps = (fun target -> target._put (_fill format arguments)) :: steps in
          let go_on (step : ('t, 'u) target -> unit) : 'r = _gather rest (step :: steps) finish in
          match ending with
          | 'a' -> _as_any (fun f x -> go_on (fun target -> target._call (fun first -> f first x)))
          | 't' -> _as_any (fun f -> go_on (fun target -> target._call f))
          | '!' -> go_on (fun target -> target._flush ())
          | _ -> _gather rest steps finish)

let kfprintf (next : out_channel -> 'r) (channel : out_channel) (format : string) : 'r =
  _gather (_parts format) [] (fun write ->
      write { _put = output_string channel; _flush = (fun () -> flush channel); _call = (fun f -> f channel) };
      next channel)

let ksprintf (next : string -> 'r) (format : string) : 'r =
  _gather (_parts format) [] (fun write ->
      let text = Buffer.create 64 in
      write { _put = Buffer.add_string text; _flush = ignore; _call = (fun f -> Buffer.add_string text (f ())) };
      next (Buffer.contents text))

let bprintf (text : Buffer.t) (format : string) : 'r =
  _gather (_parts format) [] (fun write ->
      write { _put = Buffer.add_string text; _flush = ignore; _call = (fun f -> f text) })

let fprintf (channel : out_channel) (format : string) : 'r = kfprintf ignore channel format
let ifprintf (_ : 'a) (format : string) : 'r = _gather (_parts format) [] ignore
let printf (format : string) : 'r = fprintf stdout format
let eprintf (format : string) : 'r = fprintf stderr format
let sprintf (format : string) : 'r = ksprintf (fun text -> text) format
end

