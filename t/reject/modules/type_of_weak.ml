module type S = module type of
  struct let r = ref [] end
