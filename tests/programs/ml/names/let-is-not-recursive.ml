let down n = if n = 0 then 0 else down (n - 1) in down 3
(* !! :1:35: error: *)
(* !! let rec *)
