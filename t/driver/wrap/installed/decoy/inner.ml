let prefix = String.uppercase_ascii "wrong"
