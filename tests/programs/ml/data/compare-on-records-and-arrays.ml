type date = { year : int; month : int; day : int }
let early = { day = 30; month = 1; year = 2020 }
let late = { day = 1; month = 2; year = 2020 };;
(compare early late, min late early, early = { late with month = 1; day = 30 },
 List.sort compare [[|2; 1|]; [|9|]; [||]; [|1; 5|]; [|0; 0; 0|]],
 List.sort compare [[2; 1]; [9]; []; [0; 0; 0]], [|1|] = [|1|], Array.make 1 1 == Array.make 1 1)
(* => (-1, {year = 2020; month = 1; day = 30}, true, [[||]; [|9|]; [|1; 5|]; [|2; 1|]; [|0; 0; 0|]], [[]; [0; 0; 0]; [2; 1]; [9]], true, false) *)
