open List
let rec count l = if l = [] then 0 else length l
and length l = 100 + count (tl l)
let rec smaller a b = compare a b < 0 and compare a b = b - a
module M = struct
  let x = 1
  let rec even n = n = 0 || odd (n - 1) and odd n = n > 0 && even (n - 1)
  let (a, b) = (x + 1, x + 2)
  type t = A | B of int
  type r = { f : int; g : t }
end
module Old = M
module M = struct include M let x = 10 let hd = 7 end
module Hidden : sig val a : int type t end = M
let b = 0
type mine = A
open Hidden
let max = 5
let local () = let module L = struct let max = max + 1 end in L.max
let ( let* ) = Option.bind
let ( and* ) a b = match a, b with Some x, Some y -> Some (x, y) | _ -> None
let sum = let* x = Some 1 and* y = Some 2 in let* z = Some 3 in Some (x + y + z);;
(count [1; 2], smaller 2 1, Old.x, M.(x + hd), M.even 4, a, b, A, Stdlib.max max 9, local (), sum,
 { M.f = 1; g = M.B 2 }, !(!(ref (ref 3))), false or true)
(* => (200, true, 1, 17, true, 2, 0, A, 9, 6, Some 6, {M.f = 1; g = M.B 2}, 3, true) *)
