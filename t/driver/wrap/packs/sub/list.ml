let length _ = -1
