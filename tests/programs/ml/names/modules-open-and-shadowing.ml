let size = 1
module Outer = struct
  let before = size
  let size = 10
  module Inner = struct
    let size = size + 5
    let double () = 2 * size
  end
  let after = size
end
module Short = Outer.Inner
let local = let open Short in size
let bracketed = Outer.(size + Inner.size) + size
let untouched = size
open Outer
let opened = size
let size = 1000
module Outer = struct let size = Outer.size + 1 end;;
[before; after; local; bracketed; untouched; opened; size; Inner.double (); Short.size; Outer.size]
(* => [1; 10; 15; 26; 1; 10; 1000; 30; 15; 11] *)
