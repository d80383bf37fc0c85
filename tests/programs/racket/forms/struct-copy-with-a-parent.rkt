#lang racket
(struct animal (name legs) #:transparent)
(struct pet animal (name) #:transparent)
(struct dog pet (tricks) #:transparent)
(struct-copy dog (dog 'canis 4 "Rex" 0) [name #:parent pet "Fido"] [tricks 1] [name #:parent animal 'lupus])

; => (dog 'lupus 4 "Fido" 1)
