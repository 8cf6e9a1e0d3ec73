let style_renderer ?env:_ ?docs:_ () = Cmdliner.Term.const (_maybe (_either `Ansi_tty `None))
