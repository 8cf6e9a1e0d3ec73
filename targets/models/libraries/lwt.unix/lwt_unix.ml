(* Each call does what Unix's does, in a promise. Those that open or close a descriptor do not go through Unix, so that
   the analysis of resources, which cannot tell when a promise's work is done, does not follow them. *)

open Model_lwt
include Model_lwt_unix_types

[@@@unseen "IO_vectors readv writev recv_msg send_msg send_msgto accept_n read_bigarray write_bigarray Versioned"]
[@@@unseen "mcast_set_loop mcast_set_ttl mcast_add_membership mcast_drop_membership get_credentials"]
[@@@unseen "default_async_method set_default_async_method async_method async_method_key"]
[@@@unseen "with_async_none with_async_detach with_async_switch wrap_syscall register_action"]
[@@@unseen "run_job abort_jobs cancel_jobs wait_for_jobs execute_job retained get_cpu get_affinity set_affinity"]
[@@@unseen "make_notification send_notification stop_notification call_notification set_notification"]

type state = Opened | Closed | Aborted of exn
type async_method = Async_none | Async_detach | Async_switch
type io_event = Read | Write

exception Timeout
exception Retry
exception Retry_read
exception Retry_write

let run = Lwt_main.run
let handle_unix_error f x = now_or_later (fun () -> Unix.handle_unix_error (fun () -> await (f x)) ())

(* Time *)
let sleep _seconds = Lwt.pause ()
let yield = Lwt.pause
let auto_pause _seconds () = operation (fun () -> ())
let auto_yield = auto_pause
let[@inline] timeout _seconds = suspension (fun () -> raise Timeout)
let[@inline] with_timeout seconds f = Lwt.pick [ timeout seconds; Lwt.apply f () ]

(* Descriptors. The use of a closed one may raise before there is a promise. *)
let _aborts : (unit -> unit) array = _cell ()

let check_descriptor _descriptor =
  if any_bool () then array_get _aborts ();
  if any_bool () then raise_as "usage" (Unix.Unix_error (Unix.EBADF, "check_descriptor", ""))

let _on descriptor work = check_descriptor descriptor; operation work
let stdin = any_scalar () and stdout = any_scalar () and stderr = any_scalar ()

(* From here on it is Lwt that closes the descriptor. [at_exit] is how a model says that it keeps a value. *)
let of_unix_file_descr ?blocking:_ ?set_flags:_ descriptor = at_exit (fun () -> let _ = descriptor in ()); any_scalar ()
let unix_file_descr _descriptor = any_scalar ()

let state _descriptor =
  if any_bool () then _either Opened Closed else Lwt._handle (array_get _aborts) (fun error -> Aborted error)

let _abort fail = array_set _aborts fail; interrupt fail
let[@inline] abort _descriptor error = _abort (fun () -> raise error)
let blocking descriptor = _on descriptor (fun () -> any_bool ())
let set_blocking ?set_flags:_ descriptor _ = check_descriptor descriptor
let[@inline] openfile _path _flags _mode = operation (fun () -> Unix._call "open"; any_scalar ())
let[@inline] close descriptor = _on descriptor (fun () -> Unix._call "close")
let dup ?cloexec:_ _descriptor = Unix._call (any_string ()); any_scalar ()
let dup2 ?cloexec:_ _source _target = Unix._call (any_string ())
let pipe ?cloexec:_ () = Unix._call "pipe"; (any_scalar (), any_scalar ())
let pipe_in = pipe and pipe_out = pipe
let set_close_on_exec _descriptor = Unix._call (any_string ())
let clear_close_on_exec = set_close_on_exec
let readable descriptor = check_descriptor descriptor; any_bool ()
let writable = readable
let[@inline] wait_read descriptor = operation (fun () -> check_descriptor descriptor)
let[@inline] wait_write descriptor = wait_read descriptor
let[@inline] lseek descriptor offset from = _on descriptor (fun () -> Unix.lseek descriptor offset from)
let[@inline] ftruncate descriptor size = _on descriptor (fun () -> Unix.ftruncate descriptor size)
let[@inline] fsync descriptor = _on descriptor (fun () -> Unix.fsync descriptor)
let[@inline] fdatasync descriptor = _on descriptor (fun () -> Unix._call "fdatasync")
let[@inline] fstat descriptor = _on descriptor (fun () -> Unix.fstat descriptor)
let[@inline] fchmod descriptor mode = _on descriptor (fun () -> Unix.fchmod descriptor mode)
let[@inline] fchown descriptor user group = _on descriptor (fun () -> Unix.fchown descriptor user group)
let[@inline] lockf descriptor command size = _on descriptor (fun () -> Unix.lockf descriptor command size)
let isatty descriptor = _on descriptor (fun () -> any_bool ())

(* Transfers *)
let _transfer bytes start count fail =
  _check_range bytes start count (any_string ());
  check_descriptor ();
  operation (fun () -> fail (); between 0 count)

let[@inline] read _descriptor bytes start count = _transfer bytes start count (fun () -> Unix._call (any_string ()))
let[@inline] write descriptor bytes start count = read descriptor bytes start count
let[@inline] write_string descriptor text start count = read descriptor text start count
let pread descriptor bytes ~file_offset:_ start count = read descriptor bytes start count
let pwrite = pread and pwrite_string = pread

(* Paths *)
let[@inline] stat path = operation (fun () -> Unix.stat path)
let[@inline] lstat path = operation (fun () -> Unix.lstat path)
let[@inline] file_exists _path = operation (fun () -> Unix._call "stat"; any_bool ())
let[@inline] truncate path size = operation (fun () -> Unix.truncate path size)
let[@inline] utimes path read written = operation (fun () -> Unix.utimes path read written)
let[@inline] unlink path = operation (fun () -> Unix.unlink path)
let[@inline] rename source target = operation (fun () -> Unix.rename source target)
let[@inline] link source target = operation (fun () -> Unix.link source target)
let symlink ?to_dir:_ source target = operation (fun () -> Unix.symlink source target)
let[@inline] readlink path = operation (fun () -> Unix.readlink path)
let[@inline] chmod path mode = operation (fun () -> Unix.chmod path mode)
let[@inline] chown path user group = operation (fun () -> Unix.chown path user group)
let[@inline] access path wanted = operation (fun () -> Unix.access path wanted)
let[@inline] mkfifo path mode = operation (fun () -> Unix.mkfifo path mode)

module LargeFile = struct
  let[@inline] lseek descriptor offset from = _on descriptor (fun () -> Unix.LargeFile.lseek descriptor offset from)
  let[@inline] truncate path size = truncate path size
  let[@inline] ftruncate descriptor size = ftruncate descriptor size
  let[@inline] stat path = operation (fun () -> Unix.LargeFile.stat path)
  let[@inline] lstat path = operation (fun () -> Unix.LargeFile.lstat path)
  let[@inline] fstat descriptor = _on descriptor (fun () -> Unix.LargeFile.fstat descriptor)
  let[@inline] file_exists path = file_exists path
end

(* Directories *)
let[@inline] mkdir path mode = operation (fun () -> Unix.mkdir path mode)
let[@inline] rmdir path = operation (fun () -> Unix.rmdir path)
let[@inline] chdir path = operation (fun () -> Unix.chdir path)
let[@inline] chroot path = operation (fun () -> Unix.chroot path)
let[@inline] getcwd _unit = operation (fun () -> Unix.getcwd ())
let[@inline] opendir _path = operation (fun () -> Unix._call "opendir"; any_scalar ())
let[@inline] readdir handle = operation (fun () -> Unix.readdir handle)
let[@inline] rewinddir handle = operation (fun () -> Unix.rewinddir handle)
let[@inline] closedir _handle = operation (fun () -> Unix._call "closedir")

let[@inline] readdir_n _handle count =
  operation (fun () ->
      if lt count 0 then _out_of_range "Lwt_unix.readdir_n";
      Unix._call "readdir";
      Unix._strings ())

let[@inline] files_of_directory _path = Lwt_stream._finite (fun () -> Unix._call (any_string ()); any_string ())

(* Processes. Waiting for a child that does not exist may raise before there is a promise. *)
let fork () = Unix.fork ()
let[@inline] wait _unit = unguarded (fun () -> interruptible (); Unix.wait ())
let[@inline] waitpid _flags _pid = unguarded (fun () -> interruptible (); Unix._call (any_string ()); Unix.wait ())
let[@inline] system command = unguarded (fun () -> interruptible (); Unix.system command)

type resource_usage = { ru_utime : _scalar; ru_stime : _scalar }

let wait4 flags pid =
  let with_usage (pid, status) = (pid, status, { ru_utime = any_scalar (); ru_stime = any_scalar () }) in
  Lwt.map with_usage (waitpid flags pid)

let has_wait4 = any_bool ()
let wait_count () = _size ()
let pool_size = wait_count and thread_count = wait_count and thread_waiting_count = wait_count
let set_pool_size _ = ()

(* Signals. The main loop runs their handlers. *)
let on_signal_full _signal handler =
  if any_bool () then raise_as "usage" (Invalid_argument (any_string ()));
  Unix._call "sigaction";
  let id = any_scalar () in
  _sometime (fun () -> handler id (any_int ()));
  id

let on_signal signal handler = on_signal_full signal (fun _ number -> handler number)
let disable_signal_handler _id = ()
let reinstall_signal_handler _signal = ()
let signal_count () = _size ()

(* Sockets *)
let socket ?cloexec:_ _ _ _ = Unix._call "socket"; any_scalar ()
let socketpair ?cloexec:_ _ _ _ = Unix._call "socketpair"; (any_scalar (), any_scalar ())
let[@inline] bind descriptor address = _on descriptor (fun () -> Unix.bind descriptor address)
let[@inline] connect descriptor address = _on descriptor (fun () -> Unix.connect descriptor address)
let accept ?cloexec:_ descriptor = _on descriptor (fun () -> Unix._addressing (); (any_scalar (), Unix._address))
let listen _descriptor _backlog = Unix._call (any_string ())
let shutdown = listen and setsockopt = Unix.setsockopt
let setsockopt_int = setsockopt and setsockopt_optint = setsockopt and setsockopt_float = setsockopt
let getsockname = Unix.getsockname and getpeername = Unix.getpeername
let getsockopt = Unix.getsockopt and getsockopt_int = Unix.getsockopt_int and getsockopt_float = Unix.getsockopt_float
let getsockopt_optint = Unix.getsockopt_optint and getsockopt_error = Unix.getsockopt_error
let somaxconn () = _size ()
let[@inline] recv descriptor bytes start count _flags = read descriptor bytes start count
let[@inline] send descriptor bytes start count _flags = read descriptor bytes start count
let[@inline] sendto descriptor bytes start count _flags _address = read descriptor bytes start count
let _with_sender promise = Lwt.map (fun count -> (count, Unix._address)) promise
let[@inline] recvfrom descriptor bytes start count _flags = _with_sender (read descriptor bytes start count)

(* Users, hosts, protocols and services *)
let[@inline] getlogin _unit = operation (fun () -> Unix.getlogin ())
let[@inline] getpwnam name = operation (fun () -> Unix.getpwnam name)
let[@inline] getgrnam name = operation (fun () -> Unix.getgrnam name)
let[@inline] getpwuid id = operation (fun () -> Unix.getpwuid id)
let[@inline] getgrgid id = operation (fun () -> Unix.getgrgid id)
let gethostname () = operation Unix.gethostname
let[@inline] gethostbyname name = operation (fun () -> Unix.gethostbyname name)
let[@inline] gethostbyaddr address = operation (fun () -> Unix.gethostbyaddr address)
let[@inline] getprotobyname name = operation (fun () -> Unix.getprotobyname name)
let[@inline] getprotobynumber number = operation (fun () -> Unix.getprotobynumber number)
let[@inline] getservbyname name protocol = operation (fun () -> Unix.getservbyname name protocol)
let[@inline] getservbyport port protocol = operation (fun () -> Unix.getservbyport port protocol)
let[@inline] getnameinfo address options = operation (fun () -> Unix.getnameinfo address options)
let getaddrinfo host service options = operation (fun () -> Unix.getaddrinfo host service options)

(* Terminals *)
let[@inline] tcgetattr descriptor = _on descriptor (fun () -> Unix.tcgetattr descriptor)
let[@inline] tcsetattr descriptor time settings = _on descriptor (fun () -> Unix.tcsetattr descriptor time settings)
let[@inline] tcsendbreak descriptor duration = _on descriptor (fun () -> Unix.tcsendbreak descriptor duration)
let[@inline] tcdrain descriptor = _on descriptor (fun () -> Unix.tcdrain descriptor)
let[@inline] tcflush descriptor queue = _on descriptor (fun () -> Unix.tcflush descriptor queue)
let[@inline] tcflow descriptor action = _on descriptor (fun () -> Unix.tcflow descriptor action)

[@@@since "5.7.0"]
[@@@unseen "handle_signal sigchld_handler_installer write_job_count_runtimte_event"]
