let () = print_string (Greeting.text ())
