let _ = Int64.div 1L 0L (* must-warn: Division_by_zero *)
