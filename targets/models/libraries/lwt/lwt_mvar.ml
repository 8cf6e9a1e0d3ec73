open Model_lwt

let create value = _filled (_size ()) value
let create_empty () = _cell ()
let put box value = array_set box value; operation (fun () -> ())
let take box = operation (fun () -> array_get box)
let take_available box = if any_bool () then Some (array_get box) else None
let is_empty _box = any_bool ()
