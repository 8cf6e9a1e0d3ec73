let stale = 0
