(* For scripts/check-library-raises, which plants a raise in each hole in turn. *)

open Base

let hole () = ()
let numbers = [ 1; 2; 3 ]
let table () = Hashtbl.of_alist_exn (module String) [ ("a", 1) ]
let map () = Map.singleton (module String) "a" 1
let set () = Set.of_list (module Int) numbers

(* Programs *)
let list_iter () = List.iter numbers ~f:(fun _ -> hole ()); List.iteri ~f:(fun _ _ -> hole ()) numbers; hole ()
let list_map () = numbers |> List.map ~f:(fun _ -> hole (); fun () -> hole ()) |> List.iter ~f:(fun f -> f ())
let list_fold () = List.fold numbers ~init:ignore ~f:(fun _ _ -> hole (); fun () -> hole ()) ()
let list_fold_right () = List.fold_right numbers ~init:() ~f:(fun _ () -> hole ())
let list_filter () = if not (List.is_empty (List.filter numbers ~f:(fun _ -> hole (); true))) then hole ()
let list_filter_map () = List.filter_map numbers ~f:(fun _ -> hole (); None)
let list_concat_map () = List.concat_map numbers ~f:(fun _ -> hole (); [])
let list_find () = match List.find numbers ~f:(fun _ -> hole (); false) with None -> hole () | Some _ -> ()
let list_exists () = if List.exists numbers ~f:(fun _ -> hole (); true) then hole ()
let list_sort () = List.sort numbers ~compare:(fun _ _ -> hole (); 0)
let list_init () = List.init 2 ~f:(fun _ -> hole ())
let list_partition () = List.partition_tf numbers ~f:(fun _ -> hole (); true)
let list_mem () = List.mem numbers 1 ~equal:(fun _ _ -> hole (); true)
let list_assoc () = List.Assoc.find [ (1, 2) ] 1 ~equal:(fun _ _ -> hole (); true)
let list_hd_exn () = List.hd_exn (List.filter numbers ~f:(fun n -> n > 5))
let list_last_exn () = List.last_exn []
let list_nth_exn () = List.nth_exn numbers 7
let list_find_exn () = List.find_exn numbers ~f:(fun n -> n > 5)
let list_zip_exn () = List.zip_exn numbers []
let list_reduce_exn () = List.reduce_exn [] ~f:( + )
let list_assoc_exn () = List.Assoc.find_exn [ (1, 2) ] 5 ~equal:Int.equal
let array () = Array.iter (Array.map (Array.init 2 ~f:(fun _ -> hole ())) ~f:(fun () -> hole ())) ~f:(fun () -> hole ())
let array_fold () = Array.fold [| 1 |] ~init:() ~f:(fun () _ -> hole ())
let array_index () = (Array.create ~len:1 0).(3)
let option () = Option.iter (Option.map (Some 1) ~f:(fun _ -> hole ())) ~f:(fun () -> hole ())
let option_bind () = Option.(Some 1 >>= fun _ -> hole (); Some 2 >>| fun _ -> hole ())
let option_value_map () = Option.value_map (Some 1) ~default:() ~f:(fun _ -> hole ())
let option_value_exn () = Option.value_exn (List.hd [])
let option_try_with () = match Option.try_with (fun () -> hole (); failwith "no") with None -> hole () | Some () -> ()
let result () = Result.map_error (Result.bind (Ok 1) ~f:(fun _ -> hole (); Error 2)) ~f:(fun _ -> hole ())
let result_ok_exn () = Result.ok_exn (Result.try_with (fun () -> hole ()))
let result_ok_or_failwith () = Result.ok_or_failwith (Error "no")
let or_error () = Or_error.ok_exn (Or_error.error_string "no")
let string () = String.iter (String.map "a" ~f:(fun c -> hole (); c)) ~f:(fun _ -> hole ())
let string_split () = List.iter (String.split "a,b" ~on:',') ~f:(fun _ -> hole ())
let string_lsplit2_exn () = String.lsplit2_exn "a" ~on:'='
let string_chop_prefix_exn () = String.chop_prefix_exn "a" ~prefix:"b"
let string_sub () = String.sub "a" ~pos:2 ~len:2
let int_of_string () = Int.of_string "x"
let float_of_string () = Float.of_string "x"
let table_iter () = Hashtbl.iteri (table ()) ~f:(fun ~key:_ ~data:_ -> hole ())
let table_update () = Hashtbl.update (table ()) "b" ~f:(function None -> hole (); 1 | Some n -> n)
let table_default () = Hashtbl.find_or_add (table ()) "b" ~default:(fun () -> hole (); 1)
let table_find_exn () = Hashtbl.find_exn (table ()) "b"
let table_add_exn () = Hashtbl.add_exn (table ()) ~key:"a" ~data:2

let table_of_actions () =
  let actions = Hashtbl.create (module Int) in
  Hashtbl.set actions ~key:1 ~data:(fun () -> hole ());
  Option.iter (Hashtbl.find actions 1) ~f:(fun f -> f ())

let map_fold () = Map.fold (Map.map (map ()) ~f:(fun _ -> hole ())) ~init:() ~f:(fun ~key:_ ~data:_ () -> hole ())
let map_find_exn () = Map.find_exn (map ()) "b"
let map_duplicates () = Map.of_alist_exn (module Int) [ (1, 1); (1, 2) ]
let set_iter () = Set.iter (Set.filter (set ()) ~f:(fun _ -> hole (); true)) ~f:(fun _ -> hole ())
let set_min_elt_exn () = Set.min_elt_exn (Set.empty (module Int))
let queue () = let q = Queue.create () in Queue.enqueue q (fun () -> hole ()); Queue.dequeue_exn q ()
let queue_empty () = Queue.dequeue_exn (Queue.create ())
let stack_empty () = Stack.pop_exn (Stack.create ())
let protect () = Exn.protect ~f:(fun () -> hole ()) ~finally:(fun () -> hole ())
let protect_twice () = Exn.protect ~f:(fun () -> failwith "one") ~finally:(fun () -> failwith "two")
let with_return () = With_return.with_return (fun { return } -> hole (); return ()); hole ()
let lazy_value () = force (Lazy.map (lazy (hole ())) ~f:(fun () -> hole ()))
let failwithf () = Printf.failwithf "%d" 1 ()
let raise_s () = raise_s (Sexp.Atom "no")
