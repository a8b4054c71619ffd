let s = "a
\256"
