(* Traces rays through a scene of mirrored balls, and sums the brightness of the picture. *)

type point = { x : float; y : float; z : float }
type shape = Ball of point * float | Floor of float
type hit = { distance : float; normal : point }

let plus a b = { x = a.x +. b.x; y = a.y +. b.y; z = a.z +. b.z }
let minus a b = { x = a.x -. b.x; y = a.y -. b.y; z = a.z -. b.z }
let scale k a = { x = k *. a.x; y = k *. a.y; z = k *. a.z }
let dot a b = a.x *. b.x +. a.y *. b.y +. a.z *. b.z
let unit a = scale (1. /. sqrt (dot a a)) a

let meet origin direction = function
  | Floor height ->
    if direction.y >= 0. then None
    else Some { distance = (height -. origin.y) /. direction.y; normal = { x = 0.; y = 1.; z = 0. } }
  | Ball (centre, radius) ->
    let towards = minus centre origin in
    let along = dot towards direction in
    let gap = radius *. radius -. dot towards towards +. along *. along in
    if gap < 0. || along < 0. then None
    else
      let distance = along -. sqrt gap in
      Some { distance; normal = unit (minus (plus origin (scale distance direction)) centre) }

let nearest scene origin direction =
  List.fold_left
    (fun best shape ->
       match meet origin direction shape, best with
       | Some h, Some b when h.distance >= b.distance -> best
       | Some h, _ when h.distance > 1e-6 -> Some h
       | _ -> best)
    None scene

let light = unit { x = -1.; y = 3.; z = -2. }

let rec brightness scene origin direction bounces =
  match nearest scene origin direction with
  | None -> 0.1 +. 0.2 *. abs_float direction.y
  | Some { distance; normal } ->
    let place = plus origin (scale distance direction) in
    let lit = match nearest scene place light with None -> max 0. (dot normal light) | Some _ -> 0. in
    if bounces = 0 then lit
    else
      let onward = minus direction (scale (2. *. dot direction normal) normal) in
      0.6 *. lit +. 0.4 *. brightness scene place onward (bounces - 1)

let scene =
  Floor (-1.)
  :: List.init 12 (fun i ->
      let angle = 0.52 *. float_of_int i in
      Ball ({ x = 3. *. cos angle; y = 0.2 *. float_of_int (i mod 3); z = 7. +. 3. *. sin angle }, 0.7))

let () =
  let size = 1500 and total = ref 0. in
  for row = 0 to size - 1 do
    for column = 0 to size - 1 do
      let offset i = float_of_int i /. float_of_int size -. 0.5 in
      let direction = unit { x = offset column; y = -. offset row; z = 1. } in
      total := !total +. brightness scene { x = 0.; y = 1.; z = -2. } direction 3
    done
  done;
  Printf.printf "%.3f\n" !total
