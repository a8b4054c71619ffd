let x = 0x7fff_ffff_ffff_ffff
let y = 0x8000_0000_0000_0000
