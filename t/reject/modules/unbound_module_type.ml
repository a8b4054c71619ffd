module M :
  S = struct end
