module rec A =
  struct end
