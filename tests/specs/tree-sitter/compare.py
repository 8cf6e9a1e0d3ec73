ok = low < f(x) is not None
