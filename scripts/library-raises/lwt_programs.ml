(* For scripts/check-library-raises, which plants a raise in each hole in turn. *)

open Lwt.Infix
open Lwt.Syntax

let hole () = ()
let run = Lwt_main.run
let ok = Lwt.return_unit
let soon value = Lwt.pause () >|= fun () -> value

(* Programs *)
let bind_ready () = run (Lwt.bind ok (fun () -> hole (); ok)); hole ()
let bind_pending () = run (Lwt.pause () >>= fun () -> hole (); Lwt.pause () >>= fun () -> hole (); ok); hole ()
let bind_ready_dropped () = ignore (ok >>= fun () -> hole (); ok)
let bind_pending_dropped () = ignore (Lwt.pause () >>= fun () -> hole (); ok); run (Lwt_unix.sleep 0.001)
let bind_under_try () = run (try Lwt.pause () >>= fun () -> hole (); ok with _ -> ok)
let bind_before_catch () = let p = ok >>= fun () -> hole (); ok in run (Lwt.catch (fun () -> p) (fun _ -> ok))
let map () = run (Lwt.map (fun () -> hole ()) ok >>= Lwt.pause >|= fun () -> hole ())
let map_dropped () = ignore (Lwt.map (fun () -> hole ()) ok)
let reversed () = run ((fun () -> hole (); ok) =<< ((fun () -> hole ()) =|< Lwt.pause ()))
let syntax () = run (let* f = soon (fun () -> hole ()) and* g = soon (fun () -> hole ()) in let+ () = ok in f (); g ())

let let_syntax () =
  let open Lwt.Let_syntax.Let_syntax in
  run (map ~f:(fun () -> hole ()) (bind (soon ()) ~f:(fun () -> hole (); ok)))

let wrap () = run (Lwt.wrap (fun () -> hole ()) >>= Lwt.wrap1 (fun () -> hole ()) >>= Lwt.apply (fun () -> hole (); ok))
let catch_all () = run (Lwt.catch (fun () -> hole (); soon () >|= fun () -> hole ()) (fun _ -> ok))
let catch_other () = run (Lwt.catch (fun () -> soon () >|= fun () -> hole ()) (function Exit -> ok | e -> Lwt.fail e))
let catch_and_raise () = run (Lwt.catch (fun () -> hole (); soon () >|= fun () -> hole ()) (fun e -> raise e))
let handler () = run (Lwt.catch (fun () -> soon () >>= fun () -> Lwt.fail Exit) (fun _ -> hole (); ok)); hole ()
let handler_dropped () = ignore (Lwt.catch (fun () -> Lwt.fail Exit) (fun _ -> hole (); ok))
let handler_of_map () = ignore (Lwt.catch (fun () -> ok >|= fun () -> raise Exit) (fun _ -> hole (); ok))
let try_bind () = run (Lwt.try_bind (fun () -> hole (); soon ()) (fun () -> hole (); ok) (fun _ -> ok))
let try_bind_handler () = run (Lwt.try_bind (fun () -> soon () >|= fun () -> raise Exit) soon (fun _ -> hole (); ok))
let finalize () = run (Lwt.finalize (fun () -> hole (); soon () >|= fun () -> hole ()) (fun () -> hole (); ok))
let finalize_failed () = run (Lwt.finalize (fun () -> soon () >>= fun () -> Lwt.fail Exit) (fun () -> hole (); ok))
let finalize_dropped () = ignore (Lwt.finalize (fun () -> ok) (fun () -> hole (); ok))
let fail_with () = run (soon () >>= fun () -> Lwt.fail_with "no")
let fail_invalid_arg () = run (Lwt.fail_invalid_arg "no")
let of_result () = run (Lwt.of_result (Error Not_found))
let server_loop () = let rec loop n = soon n >>= fun n -> (if n = 3 then hole ()); loop (n + 1) in run (loop 0)

let after_a_loop () =
  let rec loop () = Lwt.pause () >>= loop in
  Lwt.async loop;
  hole ();
  run (Lwt.choose [ loop (); soon () ]);
  hole ()

let wakeup () = let p, u = Lwt.wait () in let q = p >|= fun f -> f () in Lwt.wakeup u (fun () -> hole ()); run q
let woken_dropped () = let p, u = Lwt.wait () in Lwt.wakeup u (); ignore (p >>= fun () -> hole (); ok)
let wakeup_exn () = let p, u = Lwt.task () in Lwt.async (fun () -> soon Exit >|= Lwt.wakeup_later_exn u); run p
let wakeup_result () = let p, u = Lwt.wait () in Lwt.wakeup_result u (Error Exit); run p
let wakeup_twice () = let _, u = Lwt.wait () in Lwt.wakeup u (); Lwt.wakeup_later u ()
let cancel_task () = let p, _ = Lwt.task () in Lwt.cancel p; run p
let cancel_sleep () = let p = Lwt_unix.sleep 5. >>= Lwt.pause in Lwt.cancel p; run p
let cancel_protected () = let p = Lwt.protected (fst (Lwt.wait ())) in Lwt.cancel p; run p
let pick_cancels () = let p = Lwt_unix.sleep 5. in run (Lwt.pick [ p; soon () ]); run p
let on_cancel () = let p, _ = Lwt.task () in Lwt.on_cancel p (fun () -> hole ()); Lwt.cancel p
let pick_nothing () = ignore (Lwt.pick [])
let pick () = run (Lwt.pick [ Lwt_unix.sleep 5.; (soon () >|= fun () -> hole ()) ] >|= fun () -> hole ())
let nchoose () = run (Lwt.nchoose [ soon (fun () -> hole ()) ] >|= List.iter (fun f -> f ()))
let join () = run (Lwt.join [ soon (); (soon () >|= fun () -> hole ()) ] <&> (soon () >|= fun () -> hole ())); hole ()
let join_dropped () = ignore (Lwt.join [] >>= fun () -> hole (); ok)
let both () = run (Lwt.both (soon () >>= soon >|= fun () -> raise Exit) (ok >|= fun () -> hole ()))
let all () = run (Lwt.all [ soon (fun () -> hole ()) ] >|= List.iter (fun f -> f ()))
let async () = (try Lwt.async (fun () -> hole (); soon () >|= fun () -> hole ()) with _ -> ()); run (soon ())
let async_hook () = Lwt.async_exception_hook := (fun _ -> hole ()); Lwt.async (fun () -> Lwt.fail Exit)
let dont_wait () = Lwt.dont_wait (fun () -> hole (); Lwt.fail Exit) (fun _ -> hole ())
let dont_wait_later () = Lwt.dont_wait (fun () -> soon () >|= fun () -> raise Exit) (fun _ -> hole ()); run (soon ())

let ignore_result () =
  Lwt.ignore_result (ok >|= fun () -> hole ());
  Lwt.ignore_result (soon () >|= fun () -> hole ());
  run (soon ())

let on_success () =
  Lwt.on_success (soon ()) (fun () -> hole ());
  Lwt.on_termination ok (fun () -> hole ());
  run (soon ())

let on_failure () = try Lwt.on_failure (Lwt.fail Exit) (fun _ -> hole ()) with _ -> ()

let state () =
  match Lwt.state (ok >|= fun () -> hole ()) with Lwt.Fail e -> raise e | Lwt.Return () -> hole () | _ -> ()

let state_later () = let p = soon () in (if Lwt.is_sleeping p then hole ()); run p; if Lwt.poll p = Some () then hole ()

let keys () =
  let key = Lwt.new_key () in
  run (Lwt.with_value key (Some (fun () -> hole ())) (fun () -> soon () >|= fun () -> Option.get (Lwt.get key) ()))

let exit_hook () = Lwt_main.at_exit (fun () -> hole (); ok); raise Exit
let iteration_hook () = ignore (Lwt_main.Enter_iter_hooks.add_first (fun () -> hole ())); run (Lwt_unix.sleep 0.001)

(* Lists and results *)
let list_iter () = run (Lwt_list.iter_s (fun _ -> hole (); ok) [ 1 ] <&> Lwt_list.iter_p (fun _ -> hole (); ok) [ 1 ])
let list_map () = run (Lwt_list.map_p (fun _ -> hole (); soon (fun () -> hole ())) [ 1 ] >|= List.iter (fun f -> f ()))
let list_fold () = run (Lwt_list.fold_left_s (fun _ _ -> hole (); soon (fun () -> hole ())) ignore [ 1 ]) ()
let list_fold_right () = run (Lwt_list.fold_right_s (fun _ () -> hole (); ok) [ 1 ] ())
let list_filter () = run (Lwt_list.filter_s (fun _ -> hole (); soon true) [ 1 ] >|= function [] -> () | _ -> hole ())
let list_exists () = if run (Lwt_list.exists_p (fun _ -> hole (); soon true) [ 1 ]) then hole ()
let list_find () = run (Lwt_list.find_s (fun _ -> soon false) [ 1 ])
let list_empty () = run (Lwt_list.map_s (fun _ -> Lwt.fail Exit) [] >|= fun _ -> hole ())

let list_dropped () =
  ignore (Lwt_list.iter_s (fun _ -> hole (); ok) [ 1 ]);
  ignore (Lwt_list.iter_p (fun _ -> hole (); ok) [ 1 ]);
  ignore (Lwt_list.iteri_s (fun _ _ -> hole (); ok) [ 1 ]);
  ignore (Lwt_list.map_s (fun _ -> hole (); ok) [ 1 ]);
  ignore (Lwt_list.mapi_p (fun _ _ -> hole (); ok) [ 1 ]);
  ignore (Lwt_list.rev_map_s (fun _ -> hole (); ok) [ 1 ]);
  ignore (Lwt_list.fold_left_s (fun () _ -> hole (); ok) () [ 1 ]);
  ignore (Lwt_list.fold_right_s (fun _ () -> hole (); ok) [ 1 ] ());
  ignore (Lwt_list.for_all_s (fun _ -> hole (); Lwt.return_true) [ 1 ]);
  ignore (Lwt_list.find_s (fun _ -> hole (); Lwt.return_true) [ 1 ]);
  ignore (Lwt_list.filter_p (fun _ -> hole (); Lwt.return_true) [ 1 ]);
  ignore (Lwt_list.filter_map_s (fun _ -> hole (); Lwt.return_none) [ 1 ]);
  ignore (Lwt_list.partition_s (fun _ -> hole (); Lwt.return_true) [ 1 ])

let result () = run Lwt_result.(map (fun () -> hole ()) (bind (ok (soon ())) (fun () -> hole (); return ())))
let result_error () = run Lwt_result.(bind_error (map_error (fun _ -> hole ()) (fail 1)) (fun () -> hole (); return ()))
let result_catch () = run (Lwt_result.get_exn (Lwt_result.catch (soon () >|= fun () -> hole ()))); hole ()

(* Streams and synchronization *)
let stream_map () = run Lwt_stream.(iter_s (fun () -> hole (); ok) (map (fun _ -> hole ()) (of_list [ 1 ]))); hole ()
let stream_dropped () = ignore Lwt_stream.(iter (fun () -> hole ()) (from_direct (fun () -> hole (); Some ())))
let stream_from () = run Lwt_stream.(next (filter (fun _ -> hole (); true) (from (fun () -> hole (); soon (Some 1)))))
let stream_fold () = run (Lwt_stream.fold_s (fun _ () -> hole (); ok) (Lwt_stream.of_string "a") ())
let stream_empty () = run (Lwt_stream.next (Lwt_stream.of_list []))
let stream_closed () = let _, push = Lwt_stream.create () in push None; push (Some 1)

let stream_pushed () =
  let stream, push = Lwt_stream.create () in
  let reader = Lwt_stream.iter (fun f -> f ()) stream in
  push (Some (fun () -> hole ()));
  push None;
  run reader;
  hole ()

let mutex () = run (Lwt_mutex.with_lock (Lwt_mutex.create ()) (fun () -> hole (); soon ())); hole ()
let mutex_dropped () = ignore (Lwt_mutex.with_lock (Lwt_mutex.create ()) (fun () -> hole (); ok))

let mvar () =
  let box = Lwt_mvar.create_empty () in
  run ((Lwt_mvar.take box >|= fun f -> f ()) <&> Lwt_mvar.put box (fun () -> hole ()))

let condition () =
  let changed = Lwt_condition.create () in
  let waiter = Lwt_condition.wait changed >|= fun f -> f () in
  Lwt_condition.signal changed (fun () -> hole ());
  run waiter

let condition_exn () =
  let changed = Lwt_condition.create () in
  let waiter = Lwt_condition.wait changed in
  Lwt_condition.broadcast_exn changed Exit;
  run waiter

let switch () =
  run (Lwt_switch.with_switch (fun s -> Lwt_switch.add_hook (Some s) (fun () -> hole (); ok);
  hole (); ok))

let switch_off () = let s = Lwt_switch.create () in run (Lwt_switch.turn_off s); Lwt_switch.check (Some s)

let switch_dropped () =
  let switch = Lwt_switch.create () in
  Lwt_switch.add_hook (Some switch) (fun () -> hole (); ok);
  ignore (Lwt_switch.turn_off switch)

let pool () = run (Lwt_pool.use (Lwt_pool.create 1 (fun () -> hole (); soon ())) (fun () -> hole (); ok))
let pool_dropped () = ignore (Lwt_pool.use (Lwt_pool.create 1 (fun () -> hole (); ok)) (fun () -> hole (); ok))
let detach () = run (Lwt_preemptive.detach (fun () -> hole ()) ()); hole ()

(* The system. Each program runs in an empty folder of its own. *)
let timeout () = run (Lwt_unix.with_timeout 0.001 (fun () -> Lwt_unix.sleep 5.))
let in_time () = run (Lwt_unix.with_timeout 5. (fun () -> hole (); soon ())); hole ()
let missing_file () = run (Lwt_io.with_file ~mode:Lwt_io.Input "missing" (fun channel -> Lwt_io.read channel))
let missing_lines () = run (Lwt_stream.to_list (Lwt_io.lines_of_file "missing"))
let missing_stat () = run (Lwt_unix.stat "missing")
let missing_folder () = run (Lwt_stream.to_list (Lwt_unix.files_of_directory "missing"))
let end_of_input () = run (Lwt_io.read_line Lwt_io.stdin)
let end_of_folder () = run (Lwt_unix.opendir "." >>= fun d -> let rec go _ = Lwt_unix.readdir d >>= go in go "")
let with_file () = run (Lwt_io.with_file ~mode:Lwt_io.Output "new" (fun c -> hole (); Lwt_io.write c "a")); hole ()
let lines_to_file () = run (Lwt_io.lines_to_file "new" (Lwt_stream.from_direct (fun () -> hole (); None)))
let printf () = run (Lwt_io.printf "%t" (fun () -> hole (); "") >|= fun () -> hole ())
let closed_channel () = let _, out = Lwt_io.pipe () in run (Lwt_io.close out >>= fun () -> Lwt_io.write out "a")
let closed_twice () = let fd, _ = Lwt_unix.pipe () in run (Lwt_unix.close fd); ignore (Lwt_unix.close fd)
let bad_range () = ignore (Lwt_unix.read Lwt_unix.stdin (Bytes.create 1) 0 2)
let aborted () = let fd, _ = Lwt_unix.pipe () in Lwt_unix.abort fd Exit; run (Lwt_unix.read fd (Bytes.create 1) 0 1)
let aborted_dropped () = let fd, _ = Lwt_unix.pipe () in Lwt_unix.abort fd Exit; ignore (Lwt_unix.fstat fd)
let own_channel () = run (Lwt_io.read_line_opt (Lwt_io.make ~mode:Lwt_io.Input (fun _ _ _ -> hole (); soon 0)))
let nobody_listens () = run (Lwt_io.open_connection (Unix.ADDR_UNIX "socket"))

let server () =
  let address = Unix.ADDR_UNIX "socket" in
  let answer _ (_, output) = hole (); Lwt_io.write_line output "hello" in
  let ask (input, _) = Lwt_io.read_line_opt input >|= fun _ -> hole () in
  run (Lwt_io.establish_server_with_client_address address answer >>= fun _ -> Lwt_io.with_connection address ask)
