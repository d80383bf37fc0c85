type light = Red | Amber | Green | Blink of int
let lights = [Blink 2; Green; Red; Amber]
let may_go = function Green -> true | Red | Amber | Blink _ -> false
type paint = Green | Blue | Red | Blink of string * int
let paints = [Red; Blink ("gold", 1); Blue; Green]
let warm = function Red | Blink ("gold", _) -> true | _ -> false;;
(List.sort compare lights, List.map may_go lights, List.sort compare paints, List.map warm paints)
(* => ([Red; Amber; Green; Blink 2], [false; true; false; false], [Green; Blue; Red; Blink ("gold", 1)], [true; true; false; false]) *)
