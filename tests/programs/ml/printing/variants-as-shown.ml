type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type shape = Dot | Circle of float | Group of shape list | Named of string * shape option
let single x = Node (Leaf, x, Leaf);;
(Some (-1), Some (Some None), Node (single 1, -2, Leaf), [Ok (1, 2); Error "no"],
 Group [Dot; Circle (-0.5); Named ("c", Some (Circle 2.))], Some [-3], Some (ref 4), Some succ)
(* => (Some (-1), Some (Some None), Node (Node (Leaf, 1, Leaf), -2, Leaf), [Ok (1, 2); Error "no"], Group [Dot; Circle (-0.5); Named ("c", Some (Circle 2.))], Some [-3], Some {contents = 4}, Some <fun>) *)
