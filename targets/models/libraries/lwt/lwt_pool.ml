open Model_lwt

type 'a _pool = { _acquire : unit -> 'a; _inspect : 'a -> unit; _dispose : 'a -> unit; _members : 'a array }

let create _size ?validate ?check ?dispose make =
  let members = _cell () in
  let dispose member = match dispose with Some dispose -> await (dispose member) | None -> () in
  let inspect member = match check with Some check -> check member (fun _ -> ()) | None -> () in
  let acquire () =
    let member = await (make ()) in
    array_set members member;
    (match validate with Some validate when any_bool () -> ignore (await (validate member)) | Some _ | None -> ());
    member
  in
  { _acquire = acquire; _inspect = inspect; _dispose = dispose; _members = members }

let _retire pool = if any_bool () then pool._dispose (array_get pool._members)

let use pool f =
  let work () =
    _retire pool;
    let member = pool._acquire () in
    try await (f member) with error -> pool._inspect member; raise error
  in
  if any_bool () then operation work else unguarded (fun () -> ignore (pool._acquire ()); never ())

let clear pool = unguarded (fun () -> _retire pool)
let wait_queue_length _pool = _size ()
