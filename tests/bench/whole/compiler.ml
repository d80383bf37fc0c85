(* Simplifies random expressions, compiles them for a stack machine, and checks the machine against an evaluator. *)

type op = Plus | Minus | Times | Less

type expr =
  | Num of int
  | Var of string
  | Op of op * expr * expr
  | If of expr * expr * expr
  | Let of string * expr * expr

type instruction = Push of int | Load of int | Apply of op | Slide | Branch of instruction list * instruction list

let apply op a b =
  match op with
  | Plus -> (a + b) mod 10007
  | Minus -> (a - b) mod 10007
  | Times -> a * b mod 10007
  | Less -> if a < b then 1 else 0

let rec eval env = function
  | Num n -> n
  | Var x -> List.assoc x env
  | Op (op, a, b) -> apply op (eval env a) (eval env b)
  | If (test, yes, no) -> eval env (if eval env test <> 0 then yes else no)
  | Let (x, bound, body) -> eval ((x, eval env bound) :: env) body

let rec simplify known = function
  | Num n -> Num n
  | Var x -> ( match List.assoc_opt x known with Some (Some n) -> Num n | _ -> Var x)
  | Op (op, a, b) -> (
    match op, simplify known a, simplify known b with
    | _, Num a, Num b -> Num (apply op a b)
    | Times, Num 0, _ | Times, _, Num 0 -> Num 0
    | _, a, b -> Op (op, a, b))
  | If (test, yes, no) -> (
    match simplify known test with
    | Num n -> simplify known (if n <> 0 then yes else no)
    | test -> If (test, simplify known yes, simplify known no))
  | Let (x, bound, body) -> (
    match simplify known bound with
    | Num n -> simplify ((x, Some n) :: known) body
    | bound -> Let (x, bound, simplify ((x, None) :: known) body))

let rec position x = function
  | [] -> failwith ("unbound " ^ x)
  | Some y :: _ when x = y -> 0
  | _ :: rest -> 1 + position x rest

let rec compile stack = function
  | Num n -> [ Push n ]
  | Var x -> [ Load (position x stack) ]
  | Op (op, a, b) -> compile stack a @ compile (None :: stack) b @ [ Apply op ]
  | If (test, yes, no) -> compile stack test @ [ Branch (compile stack yes, compile stack no) ]
  | Let (x, bound, body) -> compile stack bound @ compile (Some x :: stack) body @ [ Slide ]

let rec run code stack =
  match code, stack with
  | [], _ -> stack
  | Push n :: code, _ -> run code (n :: stack)
  | Load i :: code, _ -> run code (List.nth stack i :: stack)
  | Apply op :: code, b :: a :: stack -> run code (apply op a b :: stack)
  | Slide :: code, top :: _ :: stack -> run code (top :: stack)
  | Branch (yes, no) :: code, test :: stack -> run code (run (if test <> 0 then yes else no) stack)
  | _ -> failwith "stack underflow"

let seed = ref 2024

let random bound =
  seed := !seed * 48271 mod 2147483647;
  !seed mod bound

let rec generate names depth =
  let part names = generate names (depth - 1) in
  match if depth = 0 then random 2 else 2 + random 6 with
  | 0 -> Num (random 9)
  | 1 -> Var (List.nth names (random (List.length names)))
  | 2 ->
    let test = part names in
    let yes = part names in
    If (test, yes, part names)
  | 3 ->
    let x = "v" ^ string_of_int depth in
    let bound = part names in
    Let (x, bound, part (x :: names))
  | k ->
    let a = part names in
    Op (List.nth [ Plus; Minus; Times; Less ] (k - 4), a, part names)

let () =
  let total = ref 0 in
  for _ = 1 to 4000 do
    let e = generate [ "x"; "y" ] 7 in
    let code = compile [ Some "x"; Some "y" ] (simplify [] e) in
    for x = 1 to 10 do
      let answer = List.hd (run code [ x; 3 ]) in
      assert (answer = eval [ ("x", x); ("y", 3) ] e);
      total := !total + answer
    done
  done;
  Printf.printf "%d\n" !total
