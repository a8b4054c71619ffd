type t = int
include struct type t = string end
