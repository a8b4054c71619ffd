module rec A :
  A.S = struct end
