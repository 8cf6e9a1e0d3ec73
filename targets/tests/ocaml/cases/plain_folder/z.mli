val shown : int list -> int
