class c = object end
class c = object end
