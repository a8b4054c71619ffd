let a = 1
module M = struct
  let r = ref []
end
