let a = 1
let o = object val mutable x = [] method x = x method set y = x <- y end
