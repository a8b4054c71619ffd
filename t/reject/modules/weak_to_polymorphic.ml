module M : sig val r : 'a list ref end =
  struct let r = ref [] end
