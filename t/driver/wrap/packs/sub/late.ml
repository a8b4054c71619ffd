exception Late
external twice : int -> int = "twice"
let size items = assert (items = []); List.length items
