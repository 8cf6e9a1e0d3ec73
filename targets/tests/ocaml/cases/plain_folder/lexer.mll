rule token = parse eof { () }
