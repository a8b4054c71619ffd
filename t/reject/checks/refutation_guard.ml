let f = function
  | () when false -> 1
  | () -> .
