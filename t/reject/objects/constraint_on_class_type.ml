module type S = sig class c : object method m : int end end
module type T = S with type c = < m : int >
