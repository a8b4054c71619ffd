module M = struct end
module M = struct end
