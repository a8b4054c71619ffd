let () = print_endline "Early runs"  let size items : Types.count = List.length items
