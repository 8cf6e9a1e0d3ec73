"""Random well-typed OCaml programs, and what is needed to run, judge and shrink them."""
