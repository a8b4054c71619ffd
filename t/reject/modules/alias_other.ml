module A = struct end
module B = struct end
module M : sig module C = A end =
  struct module C = B end
