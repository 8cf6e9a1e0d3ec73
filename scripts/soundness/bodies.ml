(* Prints the byte range of each function body in the files given: "FILE START END" on a line each. *)

let print_range file (body : Parsetree.expression) =
  let place = body.pexp_loc in
  match body.pexp_desc with
  | Pexp_fun _ | Pexp_function _ | Pexp_newtype _ | Pexp_unreachable -> ()
  | _ when place.loc_ghost -> ()
  | _ -> Printf.printf "%s %d %d\n" file place.loc_start.pos_cnum place.loc_end.pos_cnum

let print_bodies file =
  let expr iterator (expression : Parsetree.expression) =
    (match expression.pexp_desc with
     | Pexp_fun (_, _, _, body) | Pexp_poly (body, _) -> print_range file body
     | Pexp_function cases -> List.iter (fun (case : Parsetree.case) -> print_range file case.pc_rhs) cases
     | _ -> ());
    Ast_iterator.default_iterator.expr iterator expression
  in
  let iterator = { Ast_iterator.default_iterator with expr } in
  let channel = open_in_bin file in
  (* Some tests hold a syntax error on purpose, and offer no function. *)
  (try iterator.structure iterator (Parse.implementation (Lexing.from_channel channel))
   with Syntaxerr.Error _ | Lexer.Error _ -> ());
  close_in channel

let () = List.iter print_bodies (List.tl (Array.to_list Sys.argv))
