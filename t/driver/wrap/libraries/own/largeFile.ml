let name = "own LargeFile"
