(* A member of a module that is opened through an alias is strengthened under `module type of`. *)
module Real = struct module E = struct type t = A end end
module Alias = Real
open Alias module M : module type of E = Real.E
let same (x : M.t) : Real.E.t = x
let () = print_endline "ok"
