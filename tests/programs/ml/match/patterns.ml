let rec zip a b = match a, b with
  | x :: xs, y :: ys -> (x, y) :: zip xs ys
  | _ -> []
let describe = function
  | [] -> "none"
  | [_] | [_; _] -> "few"
  | (0, _) :: _ -> "zero"
  | (a, b) :: _ when a > b -> "falling"
  | _ -> "other"
let (q, r) = (17 / 5, -17 mod 5)
let swap (a, b) = (b, a)
;;
(zip [1; 2; 3] ["a"; "b"], describe [], describe [(1, 1)], describe (zip [2; 2; 2] [1; 1; 1]), swap (q, r))
(* => ([(1, "a"); (2, "b")], "none", "few", "falling", (-2, 3)) *)
