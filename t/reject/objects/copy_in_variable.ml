class c = object val x = 1 method m = object val y = {< x = 2 >} end end
