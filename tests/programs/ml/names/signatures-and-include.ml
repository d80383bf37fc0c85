module type PILE = sig
  type 'a t
  exception Empty
  val empty : 'a t
  val push : 'a -> 'a t -> 'a t
  val top : 'a t -> 'a
end
module Pile : PILE = struct
  type 'a t = Bottom | On of 'a * 'a t
  exception Empty
  let empty = Bottom
  let push x pile = On (x, pile)
  let top = function Bottom -> raise Empty | On (x, _) -> x
end
module Safe = struct
  include Pile
  let top pile = try Some (top pile) with Empty -> None
end
module List = struct
  include List
  let sum = fold_left ( + ) 0
end
exception Empty;;
(Safe.(top (push 1 empty)), Safe.top Pile.empty, List.sum (List.rev [1; 2; 3]),
 try Pile.(top empty) with Empty -> "mine" | Pile.Empty -> "the pile's")
(* => (Some 1, None, 6, "the pile's") *)
