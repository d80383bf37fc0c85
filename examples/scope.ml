(* An exercise in environment diagrams: which y does f see?
   Check your drawing with  rcfcc --diagram=scope.svg examples/scope.ml *)
let y = 3 in
let f u = u + y in
let y = 100 in
f y
(* => 103 *)
