(* Compresses generated prose with Huffman codes, reads it back, and aligns words by edit distance. *)

type tree = Letter of char | Branch of tree * tree

let words = [| "the"; "closure"; "of"; "a"; "function"; "keeps"; "its"; "environment"; "alive"; "quietly" |]

let prose seed count =
  let out = Buffer.create 1024 and state = ref seed in
  for _ = 1 to count do
    state := !state * 48271 mod 2147483647;
    Buffer.add_string out words.(!state mod 10);
    Buffer.add_char out (if !state mod 7 = 0 then '.' else ' ')
  done;
  Buffer.contents out

let counts text =
  let table = Array.make 256 0 in
  String.iter (fun c -> table.(Char.code c) <- table.(Char.code c) + 1) text;
  List.filter (fun (n, _) -> n > 0) (List.init 256 (fun i -> (table.(i), Letter (Char.chr i))))

let rec insert ((weight, _) as entry) = function
  | ((other, _) as first) :: rest when other < (weight : int) -> first :: insert entry rest
  | rest -> entry :: rest

let rec grow = function
  | [ (_, tree) ] -> tree
  | (m, a) :: (n, b) :: rest -> grow (insert (m + n, Branch (a, b)) rest)
  | [] -> invalid_arg "grow"

let rec codes path = function
  | Letter c -> [ (c, List.rev path) ]
  | Branch (a, b) -> codes (false :: path) a @ codes (true :: path) b

let encode tree text =
  let table = codes [] tree in
  List.concat_map (fun c -> List.assoc c table) (List.init (String.length text) (String.get text))

let decode tree bits =
  let out = Buffer.create 1024 in
  let rec walk node bits =
    match node, bits with
    | Letter c, _ -> Buffer.add_char out c; walk tree bits
    | _, [] -> Buffer.contents out
    | Branch (a, b), bit :: rest -> walk (if bit then b else a) rest
  in
  walk tree bits

let distance a b =
  let table = Array.make_matrix (String.length a + 1) (String.length b + 1) 0 in
  for i = 0 to String.length a do
    for j = 0 to String.length b do
      table.(i).(j) <-
        (if i = 0 || j = 0 then i + j
         else
           min (table.(i - 1).(j - 1) + if a.[i - 1] = b.[j - 1] then 0 else 1)
             (1 + min table.(i - 1).(j) table.(i).(j - 1)))
    done
  done;
  table.(String.length a).(String.length b)

let () =
  let size = ref 0 and apart = ref 0 in
  for seed = 1 to 600 do
    let text = prose seed 1000 in
    let tree = grow (List.sort (fun (m, _) (n, _) -> compare m n) (counts text)) in
    let bits = encode tree text in
    assert (decode tree bits = text);
    size := !size + List.length bits;
    apart := !apart + distance (prose seed 30) (prose (seed + 1) 30)
  done;
  Printf.printf "%d %d\n" !size !apart
