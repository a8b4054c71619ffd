module A = struct end
module M : sig module C = A end =
  struct module C = struct end end
