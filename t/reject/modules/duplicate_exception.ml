exception E
exception E of int
