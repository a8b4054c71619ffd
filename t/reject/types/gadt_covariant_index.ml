let ok = ()
type +_ t = Int : int t
