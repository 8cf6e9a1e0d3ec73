#!/usr/bin/env ocaml
#use "other.ml";;
# 40 "elsewhere.mll"
let a = ("\065\x42\n\
         c", {id|"\n|id}, '\n', 0x7fff_ffff_ffff_ffff, 1L, -1.5) [@ignored raise Exit]
let effect stack_ = stack_ a
(* has: ,("AB\nc", "\"\\n", 10, -1, Literal(1L), Literal(-1.5)) *)
(* has: App(stack_@6; a@4) *)
(* lacks: Exit *)
(* assumes: #use "other.ml" *)
