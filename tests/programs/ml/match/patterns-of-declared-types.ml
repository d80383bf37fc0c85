type move = Left of int | Right of int | Jump of int * int | Rest
type player = { lives : int; last : move }
let kind = function
  | 'a' .. 'z' | 'A' .. 'Z' -> "letter"
  | '0' .. '9' as d when d <> '0' -> "digit"
  | _ -> "other"
let size = function Left n | Right n | Jump (0, n) | Jump (n, _) -> n | Rest -> 0
let ends = function [||] -> 0 | [|x|] | [|_; x|] -> x | [|x; _; y|] -> x + y | _ -> -1
let state = function
  | { lives = 0; _ } -> "out"
  | { last = (Left _ | Right _) as m; lives } when size m > lives -> "far"
  | { last = Rest; _ } -> "idle"
  | _ -> "busy";;
(List.map kind ['z'; 'A'; '7'; '0'; '['], List.map size [Left 1; Right 2; Jump (0, 3); Jump (4, 5); Rest],
 List.map ends [[||]; [|1|]; [|1; 2|]; [|1; 2; 3|]; [|1; 2; 3; 4|]],
 List.map (fun (lives, last) -> state { lives; last }) [0, Rest; 2, Left 3; 2, Left 1; 1, Rest])
(* => (["letter"; "letter"; "digit"; "other"; "other"], [1; 2; 3; 4; 0], [0; 1; 2; 4; -1], ["out"; "far"; "busy"; "idle"]) *)
