class base = let shared = ref 0 in fun n -> object (self)
  val mutable v = n
  method get = self#check; shared
  method check = v <- 1
end
class heir = object
  inherit base 2 as super
  method! check = super#check; {< v = v >}
  initializer print_newline ()
end
let o = new heir
(* has: Seq(App(Field(self@1; #check); ()), shared@1) *)
(* has: Seq(App(Field(self@6; #check); ()), shared@1) *)
(* has: Fun(Classes.heir#check; _; Seq(App(Field(_; #check); ()), Seq(SetField(self@6; v; Field(self@6; v)) *)
(* has: App(Field(_; #initializer); ()), App(print_newline@stdlib; ()), self@6) *)
(* has: Let(o; App(heir@6; ())) *)
