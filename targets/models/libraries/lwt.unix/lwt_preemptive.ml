open Model_lwt

[@@@unseen "init set_bounds set_max_number_of_threads_queued"]

let detach f x = _start_interleaving (); later (fun () -> f x)
let run_in_main f = await (f ())
let simple_init () = ()
let get_bounds () = (_size (), _size ())
let nbthreads () = _size ()
let nbthreadsbusy = nbthreads and nbthreadsqueued = nbthreads and get_max_number_of_threads_queued = nbthreads

[@@@since "5.7.0"]
let run_in_main_dont_wait = Lwt.dont_wait
