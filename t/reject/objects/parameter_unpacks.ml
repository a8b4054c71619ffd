module type S = sig end
class a (module M : S) = object end
