let pop _ = never ()
