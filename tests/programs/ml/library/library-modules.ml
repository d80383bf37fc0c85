let words = String.split_on_char ' ' (String.trim "  red fox red hen ")
let seen = Hashtbl.create 8
let times w = match Hashtbl.find_opt seen w with Some n -> n | None -> 0
let () = List.iter (fun w -> Hashtbl.replace seen w (times w + 1)) words
let initials = Buffer.create 4
let () = List.iter (fun w -> Buffer.add_char initials (Char.uppercase_ascii w.[0])) words
let digits = Array.of_list [3; 1; 2]
let () = Array.sort compare digits;;
(List.sort compare (Hashtbl.fold (fun w n rest -> (w, n) :: rest) seen []), Buffer.contents initials,
 List.partition (fun w -> String.contains w 'e') words, List.combine [1; 2] ['x'; Char.chr 121],
 Array.append (Array.sub digits 1 2) [|0|], Option.map String.length (List.nth_opt words 1),
 Option.is_none (int_of_string_opt "x"), String.sub "abcdef" 2 3 ^ String.make 2 '-')
(* => ([("fox", 1); ("hen", 1); ("red", 2)], "RFRH", (["red"; "red"; "hen"], ["fox"]), [(1, 'x'); (2, 'y')], [|2; 3; 0|], Some 3, true, "cde--") *)
