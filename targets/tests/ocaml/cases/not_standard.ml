let f = [ x for x = 1 to 3 ]
(* error: not_standard.ml:1:11: error[syntax] *)
