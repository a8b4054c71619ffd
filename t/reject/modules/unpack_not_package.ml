module M =
  (val 1)
