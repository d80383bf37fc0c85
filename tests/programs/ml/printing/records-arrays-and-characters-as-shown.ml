type point = { x : int; y : int }
type 'a tagged = { tag : char; mutable load : 'a }
let p = { y = -2; x = 1 };;
(p, Some { p with x = 7 }, { tag = 'q'; load = [|1.5; -2.|] }, [||], Array.make_matrix 2 2 0,
 ['a'; '\n'; '\''; '"'; '\\'; '\065'; '\200'], "it's \"so\"\t")
(* => ({x = 1; y = -2}, Some {x = 7; y = -2}, {tag = 'q'; load = [|1.5; -2.|]}, [||], [|[|0; 0|]; [|0; 0|]|], ['a'; '\n'; '\''; '"'; '\\'; 'A'; '\200'], "it's \"so\"\t") *)
