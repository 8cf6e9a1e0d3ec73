(* A weak array is an array of which any slot may be empty at any time. *)

let create n = if lt n 0 then _out_of_range "Weak.create" else array_make n
let length array = _length array
let[@inline] _slot array i name = if not (in_bounds array i) then _out_of_range name
let[@inline] _store array value = match value with Some x -> array_set array x | None -> ()
let get array i = _slot array i (any_string ()); if any_bool () then Some (array_get array) else None
let get_copy = get
let check array i = _slot array i "Weak.check"; any_bool ()
let set array i value = _slot array i "Weak.set"; _store array value
let fill array start count value = _check_range array start count "Weak.fill"; _store array value
let blit = Array.blit

module Make (Key : Hashtbl.HashedType) = struct
  module Model_table = Hashtbl.Make (Key)

  let create = Model_table.create and clear = Model_table.clear and count = Model_table.length
  let add set x = Model_table.add set x x
  let merge set x = Model_table.replace set x x; array_get set.Hashtbl._values
  let remove = Model_table.remove and mem = Model_table.mem
  let find = Model_table.find and find_opt = Model_table.find_opt and find_all = Model_table.find_all
  let iter f set = Model_table.iter (fun _ x -> f x) set
  let fold f set first = Model_table.fold (fun _ x acc -> f x acc) set first
  let stats _ = (_size (), _size (), _size (), _size (), _size (), _size ())
end
