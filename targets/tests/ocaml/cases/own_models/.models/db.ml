let query text = if any_bool () then Driver.run text
