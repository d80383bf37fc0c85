(* Compiles a small imperative language to a stack machine, and counts primes on both. *)

type op = Add | Sub | Mul | Rem | Less | Same
type expr = Const of int | Var of string | Op of op * expr * expr

type command =
  | Assign of string * expr
  | Block of command list
  | When of expr * command
  | While of expr * command

let apply op a b =
  match op with
  | Add -> a + b
  | Sub -> a - b
  | Mul -> a * b
  | Rem -> a mod b
  | Less -> if a < b then 1 else 0
  | Same -> if a = b then 1 else 0

let rec value env = function
  | Const n -> n
  | Var x -> List.assoc x env
  | Op (op, a, b) -> apply op (value env a) (value env b)

let rec perform env = function
  | Assign (x, e) -> (x, value env e) :: List.remove_assoc x env
  | Block commands -> List.fold_left perform env commands
  | When (test, c) -> if value env test <> 0 then perform env c else env
  | While (test, c) as loop -> if value env test <> 0 then perform (perform env c) loop else env

type instruction = Push of int | Load of int | Store of int | Do of op | Skip of int | Skip_if_zero of int

let names = [ "n"; "d"; "prime"; "count" ]
let slot x = List.assoc x (List.mapi (fun i name -> (name, i)) names)

let rec expression = function
  | Const n -> [ Push n ]
  | Var x -> [ Load (slot x) ]
  | Op (op, a, b) -> expression a @ expression b @ [ Do op ]

let rec compile = function
  | Assign (x, e) -> expression e @ [ Store (slot x) ]
  | Block commands -> List.concat_map compile commands
  | When (test, c) ->
    let body = compile c in
    expression test @ (Skip_if_zero (List.length body) :: body)
  | While (test, c) ->
    let head = expression test and body = compile c in
    let length = List.length body in
    head @ (Skip_if_zero (length + 1) :: body) @ [ Skip (-(length + List.length head + 2)) ]

let run code memory =
  let rec step at stack =
    if at < Array.length code then
      match code.(at), stack with
      | Push n, _ -> step (at + 1) (n :: stack)
      | Load i, _ -> step (at + 1) (memory.(i) :: stack)
      | Store i, top :: rest -> memory.(i) <- top; step (at + 1) rest
      | Do op, b :: a :: rest -> step (at + 1) (apply op a b :: rest)
      | Skip n, _ -> step (at + 1 + n) stack
      | Skip_if_zero n, top :: rest -> step (at + 1 + if top = 0 then n else 0) rest
      | _ -> failwith "the stack is empty"
  in
  step 0 []

let primes limit =
  let increase x = Assign (x, Op (Add, Var x, Const 1)) in
  Block
    [ Assign ("count", Const 0); Assign ("n", Const 2);
      While
        ( Op (Less, Var "n", Const limit),
          Block
            [ Assign ("d", Const 2); Assign ("prime", Const 1);
              While
                ( Op (Mul, Var "prime", Op (Less, Op (Mul, Var "d", Var "d"), Op (Add, Var "n", Const 1))),
                  Block [ When (Op (Same, Op (Rem, Var "n", Var "d"), Const 0), Assign ("prime", Const 0)); increase "d" ] );
              When (Var "prime", increase "count"); increase "n" ] ) ]

let () =
  let memory = Array.make 4 0 in
  run (Array.of_list (compile (primes 150_000))) memory;
  Printf.printf "%d %d\n" memory.(slot "count") (List.assoc "count" (perform [] (primes 40_000)))
