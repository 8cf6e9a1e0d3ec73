let _probe pairs equal key = _each (fun (other, _) -> equal (_either key other) (_either other key)) pairs
let mem pairs ~equal key = _probe pairs equal key; any_bool ()
let find pairs ~equal key = _probe pairs equal key; if any_bool () then None else Some (snd (_element pairs))
let find_exn pairs ~equal key = Model_base_container.found (find pairs ~equal key)
let remove pairs ~equal key = _probe pairs equal key; List._sample pairs
let add pairs ~equal key value = (key, value) :: remove pairs ~equal key
let map pairs ~f = List.map (fun (key, value) -> (key, f value)) pairs
let inverse pairs = List.map (fun (key, value) -> (value, key)) pairs

let group pairs ~equal =
  _each (fun (key, _) -> equal key key) pairs;
  List._shuffle (List.map (fun (key, value) -> (key, _several value)) pairs)

let sort_and_group pairs ~compare = group pairs ~equal:compare

[@@@unseen "t_of_sexp sexp_of_t t_sexp_grammar"]
