module Names = Map.Make (String)
module Table = Hashtbl.Make (struct type t = string let equal = String.equal let hash = Hashtbl.hash end)

type env = { values : (string, int) Hashtbl.t; mutable lookups : int }

let word = Filename.basename Sys.executable_name
let env = { values = Hashtbl.create 4; lookups = 0 }
let other = Hashtbl.create 4

let value env name =
  if not (Hashtbl.mem env.values name) then Hashtbl.replace env.values name 0;
  env.lookups <- env.lookups + 1;
  Hashtbl.remove other name;
  Printf.printf "%s\n" name;
  Hashtbl.find env.values name (* no-warn *)

let knows name = Hashtbl.mem env.values name
let fetch name = Hashtbl.find env.values name (* no-warn *)
let () = Hashtbl.add other word (); print_int (value env word); if knows word then print_int (fetch word)

let names = Names.add word 1 Names.empty
let () = print_int (Names.find word names) (* no-warn *)
let () = if Names.mem "a" names && Names.find "a" names > 0 then print_newline () (* no-warn *)

let table = Table.create 4
let () = Table.replace table word 1; print_int (Table.find table word) (* no-warn *)

let pairs = [ (word, 1) ]
let () = if List.mem_assoc "b" pairs then print_int (List.assoc "b" pairs) (* no-warn *)
let () = if String.contains word '.' then print_int (String.rindex word '.') (* no-warn *)
let () = if Filename.check_suffix word ".ml" then print_string (Filename.chop_suffix word ".ml") (* no-warn *)
