let rec cells n = n :: cells (n + 1)
let rec sums n = 1 + sums (n + 1)
let rec handlers n = 1 + (try handlers (n + 1) with effect _, _ -> 0)
let attempt f = try ignore (f 0) with Stack_overflow -> print_string "overflow "
let () = attempt cells; attempt sums; attempt handlers
