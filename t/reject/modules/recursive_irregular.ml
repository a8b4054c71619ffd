module rec A :
  sig type 'a t = < m : 'a list A.t > end = A
