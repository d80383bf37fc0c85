type triple = { a : int; b : int; c : int }
type t = Three of int * int * int
let say n = print_int n; n
let line what = print_endline (" " ^ what)
let () =
  ignore { a = say 1; b = say 2; c = say 3 }; line "fields";
  ignore { b = say 2; c = say 3; a = say 1 }; line "fields in another order";
  ignore (Three (say 1, say 2, say 3)); line "constructor";
  ignore [|say 1; say 2; say 3|]; line "array";
  (match say 1, say 2, say 3 with _, _, _ -> line "match");
  ignore (List.map say [1; 2; 3]); line "List.map";
  ignore (List.init 4 say); line "List.init";
  ignore (Array.init 4 say); line "Array.init";
  ignore (List.fold_right (fun n sum -> say n + sum) [1; 2; 3] 0); line "List.fold_right"
(* => 321 fields *)
(* => 321 fields in another order *)
(* => 321 constructor *)
(* => 321 array *)
(* => 123 match *)
(* => 123 List.map *)
(* => 0123 List.init *)
(* => 0123 Array.init *)
(* => 321 List.fold_right *)
