type !'a ok = 'a list
type !'a t = int
