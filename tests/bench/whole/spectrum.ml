(* Multiplies polynomials by the fast Fourier transform, on lists of complex numbers. *)

type complex = { re : float; im : float }

let add a b = { re = a.re +. b.re; im = a.im +. b.im }
let sub a b = { re = a.re -. b.re; im = a.im -. b.im }
let mul a b = { re = (a.re *. b.re) -. (a.im *. b.im); im = (a.re *. b.im) +. (a.im *. b.re) }
let pi = 4.0 *. atan 1.0

let rec deal = function
  | a :: b :: rest ->
    let evens, odds = deal rest in
    (a :: evens, b :: odds)
  | rest -> (rest, [])

let rec transform sign n points =
  if n = 1 then points
  else
    let evens, odds = deal points in
    let angle = sign *. 2.0 *. pi /. float_of_int n in
    let step = { re = cos angle; im = sin angle } in
    let rec combine turn evens odds low high =
      match evens, odds with
      | e :: evens, o :: odds ->
        let t = mul turn o in
        combine (mul turn step) evens odds (add e t :: low) (sub e t :: high)
      | _ -> List.rev_append low (List.rev high)
    in
    combine { re = 1.0; im = 0.0 } (transform sign (n / 2) evens) (transform sign (n / 2) odds) [] []

let product n p q =
  let spectrum p = transform 1.0 n (List.map (fun c -> { re = float_of_int c; im = 0.0 }) p) in
  List.map2 mul (spectrum p) (spectrum q)
  |> transform (-1.0) n
  |> List.map (fun c -> int_of_float (floor ((c.re /. float_of_int n) +. 0.5)))

let () =
  let n = 1024 and checksum = ref 0 in
  for round = 1 to 900 do
    let polynomial k = List.init n (fun i -> if i < n / 2 then ((i * k) + round) mod 10 else 0) in
    checksum :=
      List.fold_left (fun sum c -> ((sum * 31) + c) mod 1_000_003) !checksum (product n (polynomial 3) (polynomial 7))
  done;
  Printf.printf "%d\n" !checksum
