class c x = object
  method m = x <- 2
end
