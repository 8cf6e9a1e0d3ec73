let free = 3
