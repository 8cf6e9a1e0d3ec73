let level ?env:_ ?docs:_ () = Cmdliner.Term.const (Logs.level ())
