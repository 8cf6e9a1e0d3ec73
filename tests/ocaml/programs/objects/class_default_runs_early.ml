class counter ?(step = raise Exit) (* must-warn: Exit *) start =
  object
    method next = start + step
  end

let _partial = new counter ?step:None
