(* For scripts/check-library-raises, which plants a raise in each hole in turn. *)

open Cmdliner

let hole () = ()
let argv words = Array.of_list ("tool" :: words)
let command term = Cmd.v (Cmd.info "tool") term
let eval words term = Cmd.eval ~argv:(argv words) (command term)
let call term = Term.(const (fun f -> f ()) $ term)
let quiet _ _ = ()

(* Programs *)
let plain () = ignore (eval [] Term.(const (fun () -> hole ()) $ const ())); hole ()
let under_try () = try eval [] Term.(const (fun () -> hole ()) $ const ()) with Exit -> 1
let not_caught () = Cmd.eval ~catch:false ~argv:(argv []) (command Term.(const (fun () -> hole ()) $ const ()))
let nested () = eval [] Term.(app (const (fun () -> hole ())) (const (fun () -> hole ()) $ const ()))
let after_an_error () = if eval [ "--wrong" ] Term.(const (fun () -> raise Exit) $ const ()) <> 0 then hole ()

let failing_call () =
  eval [ "missing" ] Term.(const (fun p -> ignore (open_in p)) $ Arg.(value & pos 0 string "" & info []))

let flag () = eval [ "-v" ] Term.(const (fun v -> if v then hole ()) $ Arg.(value & flag & info [ "v" ]))
let no_flag () = eval [] Term.(const (fun v -> if not v then hole ()) $ Arg.(value & flag & info [ "v" ]))
let flags () = eval [ "-v" ] Term.(const (List.iter (fun _ -> hole ())) $ Arg.(value & flag_all & info [ "v" ]))
let vflag () = eval [ "-a" ] (call Arg.(value & vflag ignore [ ((fun () -> hole ()), info [ "a" ]) ]))
let vflag_default () = eval [] (call Arg.(value & vflag (fun () -> hole ()) []))
let vflag_all () = eval [ "-a" ] (call Arg.(last & vflag_all [] [ ((fun () -> hole ()), info [ "a" ]) ]))
let number () = eval [ "-n7" ] Term.(const (function 7 -> hole () | _ -> ()) $ Arg.(value & opt int 0 & info [ "n" ]))
let absent () = eval [] Term.(const (fun n -> ignore (Option.get n)) $ Arg.(value & opt (some int) None & info [ "n" ]))
let no_files () = eval [] Term.(const (fun l -> ignore (List.hd l)) $ Arg.(value & pos_all string [] & info []))
let required () = eval [ "a" ] Term.(const (fun _ -> hole ()) $ Arg.(required & pos 0 (some string) None & info []))

let non_empty () =
  eval [ "a" ] Term.(const (List.iter (fun _ -> hole ())) $ Arg.(non_empty & pos_all string [] & info []))

let enum () = eval [ "a" ] (call Arg.(value & pos 0 (enum [ ("a", fun () -> hole ()) ]) ignore & info []))

let enum_of_functions () =
  eval [ "--help=plain" ] (call Arg.(value & opt (enum [ ("a", print_newline) ]) ignore & info [ "e" ]))

let vopt () =
  let action = Arg.conv ((fun _ -> Ok ignore), quiet) in
  eval [ "-e" ] (call Arg.(value & opt ~vopt:(fun () -> hole ()) action ignore & info [ "e" ]))

let vopt_printer () = Arg.(opt ~vopt:() (conv ((fun _ -> Ok ()), fun _ () -> hole ())) () & info [ "e" ])

let parser () =
  let action = Arg.conv ((fun _ -> hole (); Ok (fun () -> hole ())), quiet) in
  eval [ "a" ] (call Arg.(value & pos 0 action ignore & info []))

let parser_as_a_pair () =
  let action = ((fun _ -> hole (); `Ok (fun () -> hole ())), quiet) in
  eval [ "-xa" ] (call Arg.(last & opt_all action [] & info [ "x" ]))

let parser_fails_on_a_variable () =
  let number = Arg.conv' ((fun text -> Ok (int_of_string text)), quiet) in
  let count = Arg.(value & opt number 0 & info [ "n" ] ~env:(Cmd.Env.info "COUNT")) in
  Cmd.eval ~env:(fun _ -> Some "x") ~argv:(argv []) (command Term.(const ignore $ count))

let parser_of_kind () =
  let parse = Arg.parser_of_kind_of_string ~kind:"thing" (fun _ -> hole (); Some ()) in
  eval [ "a" ] Arg.(value & pos 0 (conv (parse, quiet)) () & info [])

let parser_inside () =
  let left = Arg.conv ((fun _ -> hole (); Ok ()), quiet) and right = Arg.conv ((fun _ -> hole (); Ok ()), quiet) in
  eval [ "a=b,c=d" ] Term.(const ignore $ Arg.(value & pos 0 (list (pair ~sep:'=' left (array right))) [] & info []))

let parser_called () = match Arg.conv_parser Arg.int "x" with Error (`Msg _) -> hole () | Ok _ -> ()

let printer () =
  let shown = Arg.conv ((fun _ -> Ok ()), fun _ () -> hole ()) in
  eval [ "--help=plain" ] Arg.(value & opt shown () & info [ "x" ] ~doc:"Shown.")

let printer_of_many () =
  let shown = Arg.conv ((fun _ -> Ok ()), fun _ () -> hole ()) in
  let many = Arg.(value & opt (list (some shown)) [ Some () ] & info [ "x" ] ~doc:"Shown.") in
  eval [ "--help=plain" ] Term.(const ignore $ many)

let environment () =
  let verbose = Arg.(value & flag & info [ "v" ] ~env:(Cmd.Env.info "VERBOSE")) in
  Cmd.eval ~env:(fun _ -> hole (); None) ~argv:(argv []) (command Term.(const ignore $ verbose))

let ret () = eval [] (call Term.(ret (const (fun () -> hole (); `Ok (fun () -> hole ())) $ const ())))
let term_result () = eval [] (call Term.(term_result (const (fun () -> hole (); Ok (fun () -> hole ())) $ const ())))
let used_args () = eval [] Term.(const (fun (f, _) -> f ()) $ with_used_args (const (fun () -> hole ())))
let status () = Cmd.eval' ~argv:(argv []) (command Term.(const (fun () -> hole (); 0) $ const ()))
let result () = Cmd.eval_result ~argv:(argv []) (command Term.(const (fun () -> hole (); Ok ()) $ const ()))

let value () =
  match Cmd.eval_value ~argv:(argv []) (command Term.(const (fun () -> hole (); fun () -> hole ()) $ const ())) with
  | Ok (`Ok f) -> f ()
  | _ -> ()

let help () =
  match Cmd.eval_value ~argv:(argv [ "--help=plain" ]) (command (Term.const ())) with Ok `Help -> hole () | _ -> ()

let peek () =
  match Cmd.eval_peek_opts ~argv:(argv []) Term.(const (fun () -> hole (); fun () -> hole ()) $ const ()) with
  | Some f, _ -> f ()
  | None, _ -> ()

let group () =
  let sub = Cmd.v (Cmd.info "sub") Term.(const (fun () -> hole ()) $ const ()) in
  Cmd.eval ~argv:(argv [ "inner"; "sub" ]) (Cmd.group (Cmd.info "tool") [ Cmd.group (Cmd.info "inner") [ sub ] ])

let group_default () =
  Cmd.eval ~argv:(argv []) (Cmd.group ~default:Term.(const (fun () -> hole ()) $ const ()) (Cmd.info "tool") [])

let old_eval () =
  match Term.eval ~argv:(argv []) (Term.(pure (fun () -> hole (); fun () -> hole ()) $ const ()), Term.info "tool") with
  | `Ok f -> f ()
  | _ -> ()

let old_choice () =
  let sub = (Term.(const (fun () -> hole ()) $ const ()), Term.info "sub") in
  Term.exit (Term.eval_choice ~argv:(argv [ "sub" ]) (Term.const (), Term.info "tool") [ sub ])

let manual () =
  Manpage.print ~subst:(fun _ -> hole (); None) `Plain Format.std_formatter (("t", 1, "", "", ""), [ `P "$(x)" ])

let option_without_a_name () = Arg.(value & opt int 0 & info [])
let positional_with_a_name () = Arg.(value & pos 0 int 0 & info [ "n" ])
let empty_enum () = Arg.enum []
let empty_argv () = Cmd.eval ~argv:[||] (command (Term.const ()))
