external of_string : string -> int = "adler_of_string"
