class c = object
  constraint int = string
end
