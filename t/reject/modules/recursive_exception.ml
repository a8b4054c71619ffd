module rec A : sig exception E end = A
