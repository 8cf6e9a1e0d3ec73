let first = 1
