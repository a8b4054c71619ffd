module M = struct
  let x = 1
  val y : int
end
