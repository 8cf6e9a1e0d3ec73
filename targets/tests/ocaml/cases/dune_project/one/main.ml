let one = Square.area, Tools.version, Loose.free, Config.first, Tools.Secret.number
(* has: ,(area@square, version@tools, free@loose, first@config, Unknown(Tools.Secret.number)) *)
(* assumes: Tools.Secret.number *)
