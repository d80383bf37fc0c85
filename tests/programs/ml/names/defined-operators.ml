let join op a b = "(" ^ a ^ op ^ b ^ ")"
let ( +! ) = join "+" and ( *! ) = join "x" and ( **! ) = join "p"
let ( @! ) = join "@" and ( ^! ) = join "^" and ( <! ) = join "<" and ( %! ) = join "%"
let ( !! ) a = "!" ^ a
let ( >>= ) m f = match m with None -> None | Some x -> f x
let rec ( -- ) a b = if a > b then [] else a :: (a + 1 -- b)
let () = List.iter print_endline [
  "a" +! "b" *! "c" +! "d";
  "a" **! "b" **! "c" %! "d" *! "e";
  "a" @! "b" ^! "c" +! "d";
  "a" <! "b" @! "c" <! "d";
  String.uppercase_ascii !!"a" +! "b";
  List.fold_left ( *! ) "1" ["2"; "3"] ];;
((Some 3 >>= fun x -> Some (x + 1) >>= fun y -> Some (x * y)), 1 -- 2 * 2, (let ( + ) = ( - ) in 10 + 3 + 2), 10 + 3)
(* => ((a+(bxc))+d) *)
(* => (((ap(bpc))%d)xe) *)
(* => (a@(b^(c+d))) *)
(* => ((a<(b@c))<d) *)
(* => (!A+b) *)
(* => ((1x2)x3) *)
(* => (Some 12, [1; 2; 3; 4], 5, 13) *)
