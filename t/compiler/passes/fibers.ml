type _ Effect.t += Wait : unit Effect.t
let rec nest n = if n = 0 then (Effect.perform Wait; 0) else 1 + (try nest (n - 1) with effect Wait, _ when n < 0 -> 0)
let () = print_int (try nest 100_000 with effect Wait, k -> Effect.Deep.continue k ())
