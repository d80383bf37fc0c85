type pet = { name : string; legs : int }
let rex = { name = "Rex"; legs = 4 }
let pet_name p = p.name
type town = { people : int; river : bool; name : string }
let ely = { name = "Ely"; people = 20; river = true }
let town_name t = t.name
let tweety = { legs = 2; name = "Tweety" };;
(pet_name rex, pet_name tweety, town_name ely, tweety, { ely with name = "Wye" })
(* => ("Rex", "Tweety", "Ely", {name = "Tweety"; legs = 2}, {people = 20; river = true; name = "Wye"}) *)
