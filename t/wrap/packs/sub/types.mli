type count = int
