open Printf
let rec show out = function [] -> () | x :: rest -> fprintf out "%d;%a" x show rest
let log format = ksprintf (fun text -> print_endline ("log: " ^ text)) format
let () =
  printf "[%a]%t %!%*d|%-4s|%.2f|%5.1e|%#x|%C\n" show [1; 2] (fun out -> output_char out '!') 4 7 "ab" 0.125 25. 255 'q';
  log "%s=%d%%" "n" 3;
  let text = Buffer.create 1 in
  List.iter (bprintf text "%03d,") [1; -2];
  print_endline (sprintf "%a%s" (fun () n -> string_of_int n) 9 (Buffer.contents text));
  let queue = Queue.create () and stack = Stack.create () and table = Hashtbl.create 1 in
  for i = 1 to 100 do Queue.add i queue; Stack.push i stack; Hashtbl.add table (i mod 40, "k") i done;
  Hashtbl.remove table (1, "k");
  printf "%d %d %d %d\n" (Queue.pop queue) (Stack.pop stack) (Hashtbl.find table (1, "k")) (Hashtbl.length table);
  printf "%d %b %s\n" (Option.value ~default:4 None) (String.starts_with "abc" ~prefix:"ab")
    (String.of_seq (List.to_seq (List.rev (List.of_seq (String.to_seq "drawer")))));
  print_endline (try read_line () with End_of_file -> Printexc.to_string (Failure "é"))
(* => [1;2;]!    7|ab  |0.12|2.5e+01|0xff|'q' *)
(* => log: n=3% *)
(* => 9001,-02, *)
(* => 1 100 41 99 *)
(* => 4 true reward *)
(* => Failure("\195\169") *)
