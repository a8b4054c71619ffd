let prefix = String.uppercase_ascii "right"
