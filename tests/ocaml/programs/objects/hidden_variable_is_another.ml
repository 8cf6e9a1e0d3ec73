class tally : object method share : int method clear : unit end =
  object
    val mutable count = 1
    method clear = count <- 0
    method share = 100 / count (* must-warn: Division_by_zero *)
  end

class labelled = object inherit tally val count = "many" end
let () = let it = new labelled in it#clear; print_int it#share
