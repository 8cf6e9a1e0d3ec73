let shown = List.mine and hidden = 1
