type c = int
class c = object end
