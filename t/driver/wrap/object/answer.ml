let () = Callback.register "answer" (fun n -> List.length (List.init n Fun.id))
