let no_token = -1
let end_token = 0
let error_token = 256
let shifts_to_recover = 3
let entry table index = String.get_int16_le table (2 * index)

let lookup table check last rows index symbol =
  let row = entry rows index in
  let at = row + symbol in
  if row <> 0 && at >= 0 && at <= last && entry check at = symbol then entry table at else -1

let token_number constants blocks token =
  if Obj.is_int token then constants.(Obj.obj token) else blocks.(Obj.tag token)

let token_item token = if Obj.is_int token then Obj.repr () else Obj.field token 0
