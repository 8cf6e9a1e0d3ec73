let number = 2
