type 'a ok = Ok of 'a list ok
type 'a t =
  [ `A of 'a list t ]
