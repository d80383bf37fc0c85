let y = 3 in
let rec f u = if u = 0 then y else f (u - 1) in
let r = ref [f] in
f 1
