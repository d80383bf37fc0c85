let () = (* {| " |} *) print_string "a"; (* {id| |} *) " |id} *) print_string "b"
let () = (* a string may "span
  lines, *) and hide" the end *) print_string "c"
let () = (* '"' *) print_string "d"; (* '\"' "\"*)" *) print_string "e"
let[@note {|]|} ']' (* ] *)] () = print_endline "f"
(* => abcdef *)
