(* Any system call may fail with any error code. *)

type error =
  | E2BIG | EACCES | EAGAIN | EBADF | EBUSY | ECHILD | EDEADLK | EDOM | EEXIST | EFAULT | EFBIG | EINTR | EINVAL
  | EIO | EISDIR | EMFILE | EMLINK | ENAMETOOLONG | ENFILE | ENODEV | ENOENT | ENOEXEC | ENOLCK | ENOMEM | ENOSPC
  | ENOSYS | ENOTDIR | ENOTEMPTY | ENOTTY | ENXIO | EPERM | EPIPE | ERANGE | EROFS | ESPIPE | ESRCH | EXDEV
  | EWOULDBLOCK | EINPROGRESS | EALREADY | ENOTSOCK | EDESTADDRREQ | EMSGSIZE | EPROTOTYPE | ENOPROTOOPT
  | EPROTONOSUPPORT | ESOCKTNOSUPPORT | EOPNOTSUPP | EPFNOSUPPORT | EAFNOSUPPORT | EADDRINUSE | EADDRNOTAVAIL
  | ENETDOWN | ENETUNREACH | ENETRESET | ECONNABORTED | ECONNRESET | ENOBUFS | EISCONN | ENOTCONN | ESHUTDOWN
  | ETOOMANYREFS | ETIMEDOUT | ECONNREFUSED | EHOSTDOWN | EHOSTUNREACH | ELOOP | EOVERFLOW | EUNKNOWNERR of int

exception Unix_error of error * string * string

let _errors =
  [| E2BIG; EACCES; EAGAIN; EBADF; EBUSY; ECHILD; EDEADLK; EDOM; EEXIST; EFAULT; EFBIG; EINTR; EINVAL; EIO; EISDIR;
     EMFILE; EMLINK; ENAMETOOLONG; ENFILE; ENODEV; ENOENT; ENOEXEC; ENOLCK; ENOMEM; ENOSPC; ENOSYS; ENOTDIR;
     ENOTEMPTY; ENOTTY; ENXIO; EPERM; EPIPE; ERANGE; EROFS; ESPIPE; ESRCH; EXDEV; EWOULDBLOCK; EINPROGRESS;
     EALREADY; ENOTSOCK; EDESTADDRREQ; EMSGSIZE; EPROTOTYPE; ENOPROTOOPT; EPROTONOSUPPORT; ESOCKTNOSUPPORT;
     EOPNOTSUPP; EPFNOSUPPORT; EAFNOSUPPORT; EADDRINUSE; EADDRNOTAVAIL; ENETDOWN; ENETUNREACH; ENETRESET;
     ECONNABORTED; ECONNRESET; ENOBUFS; EISCONN; ENOTCONN; ESHUTDOWN; ETOOMANYREFS; ETIMEDOUT; ECONNREFUSED;
     EHOSTDOWN; EHOSTUNREACH; ELOOP; EOVERFLOW; EUNKNOWNERR (any_int ()) |]

let[@inline] _failure name = Unix_error (array_get _errors, name, any_string ())
let[@inline] _call name = if any_bool () then raise (_failure name)
let[@inline] _strings () = _filled (_size ()) (any_string ())
let error_message _ = any_string ()
let handle_unix_error f x = try f x with Unix_error _ -> exit 2

(* The environment *)
let environment () = _strings ()
let getenv _ = _may_raise Not_found; any_string ()
let unsafe_environment = environment and unsafe_getenv = getenv
let putenv _ _ = _call "putenv"

(* Processes *)
type process_status = WEXITED of int | WSIGNALED of int | WSTOPPED of int
type wait_flag = WNOHANG | WUNTRACED

let _status () = _either (WEXITED (any_int ())) (_either (WSIGNALED (any_int ())) (WSTOPPED (any_int ())))
let execv _ _ = raise (_failure "execv")
let execve _ _ _ = raise (_failure "execve")
let execvp _ _ = raise (_failure "execvp")
let execvpe _ _ _ = raise (_failure "execvpe")
let _exit _status = never () [@@since "4.12"]
let fork () = _call "fork"; _if_misused (Failure (any_string ())); _size ()
let wait () = _call "wait"; (_size (), _status ())
let waitpid _ _ = _call "waitpid"; (_size (), _status ())
let system _ = _call (any_string ()); _status ()
let getpid () = _size ()
let getppid = getpid
let nice _ = _call "nice"; any_int ()
let setsid () = _call "setsid"; _size ()
let create_process _ _ _ _ _ = _call (any_string ()); _size ()
let create_process_env _ _ _ _ _ _ = _call (any_string ()); _size ()

(* Descriptors *)
type open_flag =
  | O_RDONLY | O_WRONLY | O_RDWR | O_NONBLOCK | O_APPEND | O_CREAT | O_TRUNC | O_EXCL | O_NOCTTY
  | O_DSYNC | O_SYNC | O_RSYNC | O_SHARE_DELETE | O_CLOEXEC | O_KEEPEXEC

type seek_command = SEEK_SET | SEEK_CUR | SEEK_END
type lock_command = F_ULOCK | F_LOCK | F_TLOCK | F_TEST | F_RLOCK | F_TRLOCK

let stdin = any_scalar () and stdout = any_scalar () and stderr = any_scalar ()

let openfile _path flags _mode =
  _each (function O_NONBLOCK -> _nonblocking := true | _ -> ()) flags;
  _call "open";
  any_scalar ()

let close _descriptor = _call "close"
let fsync _descriptor = _call "fsync"
let[@inline] _move bytes start count name = _check_range bytes start count (any_string ()); _call name; between 0 count
let read _descriptor bytes start count = _move bytes start count "read"
let write _descriptor bytes start count = _move bytes start count "write"
let single_write _descriptor bytes start count = _move bytes start count "single_write"
let write_substring = write and single_write_substring = single_write
let lseek _descriptor _ _ = _call "lseek"; any_int ()
let ftruncate _descriptor _ = _call "ftruncate"
let fchmod _descriptor _ = _call "fchmod"
let fchown _descriptor _ _ = _call "fchown"
let isatty _descriptor = any_bool ()
let lockf _descriptor _ _ = _call "lockf"
let dup ?cloexec:_ _descriptor = _call "dup"; any_scalar ()
let dup2 ?cloexec:_ _source _target = _call "dup2"
let pipe ?cloexec:_ () = _call "pipe"; (any_scalar (), any_scalar ())
let set_nonblock _descriptor = _nonblocking := true; _call "set_nonblock"
let clear_nonblock _descriptor = _call "clear_nonblock"
let set_close_on_exec _descriptor = _call "set_close_on_exec"
let clear_close_on_exec _descriptor = _call (any_string ())

let select reading writing exceptional _timeout =
  _call "select";
  (List._sample reading, List._sample writing, List._sample exceptional)

let map_file _descriptor ?pos:_ kind layout _shared dims =
  _call "map_file";
  _may_fail (any_string ());
  Bigarray.Genarray.create kind layout dims

(* A channel and its descriptor are one resource, so they share their scalar. *)
let in_channel_of_descr descriptor = _call "in_channel_of_descr"; descriptor
let out_channel_of_descr descriptor = _call "out_channel_of_descr"; Opened_out_channel descriptor
let descr_of_in_channel channel = _if_misused (Sys_error (any_string ())); channel

let descr_of_out_channel channel =
  match channel with
  | Opened_out_channel descriptor -> descr_of_in_channel descriptor
  | Standard_out_channel -> _either stdout stderr

(* File status *)
type file_kind = S_REG | S_DIR | S_CHR | S_BLK | S_LNK | S_FIFO | S_SOCK

type 'size _stats = {
  st_dev : int; st_ino : int; st_kind : file_kind; st_perm : int; st_nlink : int; st_uid : int; st_gid : int;
  st_rdev : int; st_size : 'size; st_atime : _scalar; st_mtime : _scalar; st_ctime : _scalar;
}

let _kinds = [| S_REG; S_DIR; S_CHR; S_BLK; S_LNK; S_FIFO; S_SOCK |]

let _stats size =
  let n = any_int () and time = any_scalar () in
  { st_dev = n; st_ino = n; st_kind = array_get _kinds; st_perm = n; st_nlink = n; st_uid = n; st_gid = n;
    st_rdev = n; st_size = size; st_atime = time; st_mtime = time; st_ctime = time }

let stat _path = _call "stat"; _stats (between 0 max_int)
let lstat _path = _call "lstat"; _stats (between 0 max_int)
let fstat _descriptor = _call "fstat"; _stats (between 0 max_int)

(* Paths *)
type access_permission = R_OK | W_OK | X_OK | F_OK

let truncate _ _ = _call "truncate"
let unlink _ = _call "unlink"
let rename _ _ = _call "rename"
let link ?follow:_ _ _ = _call "link"
let symlink ?to_dir:_ _ _ = _call "symlink"
let has_symlink () = any_bool ()
let readlink _ = _call "readlink"; any_string ()
let realpath _ = _call "realpath"; any_string () [@@since "4.13"]
let chmod _ _ = _call "chmod"
let chown _ _ _ = _call "chown"
let umask _ = any_int ()
let access _ _ = _call "access"
let utimes _ _ _ = _call "utimes"
let mkfifo _ _ = _call "mkfifo"

module LargeFile = struct
  let lseek _descriptor _ _ = _call "lseek"; any_scalar ()
  let truncate = truncate and ftruncate = ftruncate
  let stat _path = _call "stat"; _stats (any_scalar ())
  let lstat _path = _call "lstat"; _stats (any_scalar ())
  let fstat _descriptor = _call "fstat"; _stats (any_scalar ())
end

(* Directories *)
let mkdir _ _ = _call "mkdir"
let rmdir _ = _call "rmdir"
let chdir _ = _call "chdir"
let chroot _ = _call "chroot"
let getcwd () = _call "getcwd"; any_string ()
let opendir _path = _call "opendir"; any_scalar ()
let readdir _handle = _call "readdir"; _may_raise End_of_file; any_string ()
let rewinddir _handle = _call "rewinddir"
let closedir _handle = _call "closedir"

(* Processes with channels *)
let[@inline] _spawn () = _call (any_string ())
let[@inline] _writer () = Opened_out_channel (any_scalar ())
let open_process_in _ = _spawn (); any_scalar ()
let open_process_out _ = _spawn (); _writer ()
let open_process _ = _spawn (); (any_scalar (), _writer ())
let open_process_full _ _ = _spawn (); (any_scalar (), _writer (), any_scalar ())
let open_process_args_in _ _ = _spawn (); any_scalar ()
let open_process_args_out _ _ = _spawn (); _writer ()
let open_process_args _ _ = _spawn (); (any_scalar (), _writer ())
let open_process_args_full _ _ _ = _spawn (); (any_scalar (), _writer (), any_scalar ())
let process_pid _channels = _if_misused (_failure (any_string ())); _size ()
let process_in_pid = process_pid and process_out_pid = process_pid and process_full_pid = process_pid
let close_process_in _channel = _spawn (); _status ()
let close_process_out _channel = _spawn (); _status ()
let close_process _channels = _spawn (); _status ()
let close_process_full _channels = _spawn (); _status ()

(* Signals *)
type sigprocmask_command = SIG_SETMASK | SIG_BLOCK | SIG_UNBLOCK

let kill _ _ = _call "kill"
let sigprocmask _ _ = _gather any_int
let sigpending () = _call "sigpending"; _gather any_int
let sigsuspend _ = _call "sigsuspend"
let pause () = ()

(* Time *)
type process_times = { tms_utime : _scalar; tms_stime : _scalar; tms_cutime : _scalar; tms_cstime : _scalar }
type interval_timer = ITIMER_REAL | ITIMER_VIRTUAL | ITIMER_PROF
type interval_timer_status = { it_interval : _scalar; it_value : _scalar }

type tm = {
  tm_sec : int; tm_min : int; tm_hour : int; tm_mday : int; tm_mon : int; tm_year : int;
  tm_wday : int; tm_yday : int; tm_isdst : bool;
}

(* Only a time that is absurdly far away cannot be converted. *)
let _calendar name =
  if any_bool () then raise_as "bounds" (_failure name);
  { tm_sec = between 0 60; tm_min = between 0 59; tm_hour = between 0 23; tm_mday = between 1 31;
    tm_mon = between 0 11; tm_year = any_int (); tm_wday = between 0 6; tm_yday = between 0 365;
    tm_isdst = any_bool () }

let time () = any_scalar ()
let gettimeofday = time
let gmtime _ = _calendar "gmtime"
let localtime _ = _calendar "localtime"
let mktime _ = (any_scalar (), _calendar "mktime")
let alarm _ = _size ()
let sleep _ = _if_misused (_failure "sleep")
let sleepf = sleep
let times () = let t = any_scalar () in { tms_utime = t; tms_stime = t; tms_cutime = t; tms_cstime = t }
let getitimer _ = _call "getitimer"; { it_interval = any_scalar (); it_value = any_scalar () }
let setitimer _ _ = _call "setitimer"; { it_interval = any_scalar (); it_value = any_scalar () }

(* Users and groups *)
type passwd_entry = {
  pw_name : string; pw_passwd : string; pw_uid : int; pw_gid : int; pw_gecos : string; pw_dir : string;
  pw_shell : string;
}

type group_entry = { gr_name : string; gr_passwd : string; gr_gid : int; gr_mem : string array }

let getuid () = any_int ()
let geteuid = getuid and getgid = getuid and getegid = getuid
let setuid _ = _call "setuid"
let setgid _ = _call "setgid"
let getgroups () = _call "getgroups"; _filled (_size ()) (any_int ())
let setgroups _ = _call "setgroups"
let initgroups _ _ = _call "initgroups"
let getlogin () = _call "getlogin"; any_string ()

let getpwnam _ =
  _may_raise Not_found;
  _call (any_string ());
  let text = any_string () and id = any_int () in
  { pw_name = text; pw_passwd = text; pw_uid = id; pw_gid = id; pw_gecos = text; pw_dir = text; pw_shell = text }

let getgrnam _ =
  _may_raise Not_found;
  _call (any_string ());
  { gr_name = any_string (); gr_passwd = any_string (); gr_gid = any_int (); gr_mem = _strings () }

let getpwuid = getpwnam and getgrgid = getgrnam

(* Addresses *)
type socket_domain = PF_UNIX | PF_INET | PF_INET6
type socket_type = SOCK_STREAM | SOCK_DGRAM | SOCK_RAW | SOCK_SEQPACKET
type sockaddr = ADDR_UNIX of string | ADDR_INET of _scalar * int

let _domain = _either PF_UNIX (_either PF_INET PF_INET6)
let _socket_type = _either (_either SOCK_STREAM SOCK_DGRAM) (_either SOCK_RAW SOCK_SEQPACKET)
let _internet = ADDR_INET (any_scalar (), between 0 65535)
let _address = _either (ADDR_UNIX (any_string ())) _internet
let inet_addr_any = any_scalar () and inet_addr_loopback = any_scalar ()
let inet6_addr_any = any_scalar () and inet6_addr_loopback = any_scalar ()
let inet_addr_of_string _ = _may_fail "inet_addr_of_string"; any_scalar ()
let string_of_inet_addr _ = any_string ()
let is_inet6_addr _ = any_bool () [@@since "4.12"]
let domain_of_sockaddr address = match address with ADDR_UNIX _ -> PF_UNIX | ADDR_INET _ -> _either PF_INET PF_INET6

(* Sockets *)
type shutdown_command = SHUTDOWN_RECEIVE | SHUTDOWN_SEND | SHUTDOWN_ALL
type msg_flag = MSG_OOB | MSG_DONTROUTE | MSG_PEEK

(* The error about a bad address names no function. *)
let[@inline] _addressing () = _call (any_string ())

let socket ?cloexec:_ _ _ _ = _call "socket"; any_scalar ()
let socketpair ?cloexec:_ _ _ _ = _call "socketpair"; (any_scalar (), any_scalar ())
let accept ?cloexec:_ _descriptor = _addressing (); (any_scalar (), _address)
let bind _descriptor _ = _addressing ()
let connect _descriptor _ = _addressing ()
let listen _descriptor _ = _call "listen"
let shutdown _descriptor _ = _call "shutdown"
let getsockname _descriptor = _addressing (); _address
let getpeername _descriptor = _addressing (); _address
let recv _descriptor bytes start count _ = _move bytes start count "recv"
let recvfrom _descriptor bytes start count _ = (_move bytes start count (any_string ()), _address)
let send _descriptor bytes start count _ = _move bytes start count "send"
let sendto _descriptor bytes start count _ _ = _move bytes start count (any_string ())
let send_substring = send and sendto_substring = sendto
let open_connection _ = _spawn (); let descriptor = any_scalar () in (descriptor, Opened_out_channel descriptor)
let shutdown_connection channel = shutdown (descr_of_in_channel channel) SHUTDOWN_SEND

(* Each connection is served by a child process, which exits afterwards. *)
let establish_server serve _address =
  while any_bool () do
    let descriptor = any_scalar () in
    serve descriptor (Opened_out_channel descriptor);
    exit 0
  done;
  raise (_failure (any_string ()))

(* Socket options *)
type socket_bool_option =
  | SO_DEBUG | SO_BROADCAST | SO_REUSEADDR | SO_KEEPALIVE | SO_DONTROUTE | SO_OOBINLINE | SO_ACCEPTCONN
  | TCP_NODELAY | IPV6_ONLY | SO_REUSEPORT

type socket_int_option = SO_SNDBUF | SO_RCVBUF | SO_ERROR | SO_TYPE | SO_RCVLOWAT | SO_SNDLOWAT
type socket_optint_option = SO_LINGER
type socket_float_option = SO_RCVTIMEO | SO_SNDTIMEO

let getsockopt _descriptor _ = _call "getsockopt"; any_bool ()
let getsockopt_int _descriptor _ = _call "getsockopt_int"; any_int ()
let getsockopt_optint _descriptor _ = _call "getsockopt_optint"; _maybe (any_int ())
let getsockopt_float _descriptor _ = _call "getsockopt_float"; any_scalar ()
let getsockopt_error _descriptor = _call "getsockopt_error"; _maybe (array_get _errors)
let setsockopt _descriptor _ _ = _call (any_string ())
let setsockopt_int = setsockopt and setsockopt_optint = setsockopt

(* With a timeout, a channel on the socket behaves like a non-blocking one. *)
let setsockopt_float _descriptor _ _ = _nonblocking := true; _call "setsockopt_float"

(* Hosts, protocols and services *)
type host_entry = {
  h_name : string; h_aliases : string array; h_addrtype : socket_domain; h_addr_list : _scalar array;
}

type protocol_entry = { p_name : string; p_aliases : string array; p_proto : int }
type service_entry = { s_name : string; s_aliases : string array; s_port : int; s_proto : string }
type name_info = { ni_hostname : string; ni_service : string }
type getnameinfo_option = NI_NOFQDN | NI_NUMERICHOST | NI_NAMEREQD | NI_NUMERICSERV | NI_DGRAM

type addr_info = {
  ai_family : socket_domain; ai_socktype : socket_type; ai_protocol : int; ai_addr : sockaddr; ai_canonname : string;
}

type getaddrinfo_option =
  | AI_FAMILY of socket_domain | AI_SOCKTYPE of socket_type | AI_PROTOCOL of int
  | AI_NUMERICHOST | AI_CANONNAME | AI_PASSIVE

let gethostname () = any_string ()

let gethostbyname _ =
  _may_raise Not_found;
  { h_name = any_string (); h_aliases = _strings (); h_addrtype = _domain;
    h_addr_list = _filled (_size ()) (any_scalar ()) }

let getprotobyname _ = _may_raise Not_found; { p_name = any_string (); p_aliases = _strings (); p_proto = any_int () }

let getservbyname _ _ =
  _may_raise Not_found;
  { s_name = any_string (); s_aliases = _strings (); s_port = any_int (); s_proto = any_string () }

let gethostbyaddr = gethostbyname and getprotobynumber = getprotobyname and getservbyport = getservbyname
let getnameinfo _ _ = _may_raise Not_found; { ni_hostname = any_string (); ni_service = any_string () }

let getaddrinfo _ _ _ =
  _gather (fun () ->
      { ai_family = _domain; ai_socktype = _socket_type; ai_protocol = any_int (); ai_addr = _internet;
        ai_canonname = any_string () })

(* Terminals *)
type setattr_when = TCSANOW | TCSADRAIN | TCSAFLUSH
type flush_queue = TCIFLUSH | TCOFLUSH | TCIOFLUSH
type flow_action = TCOOFF | TCOON | TCIOFF | TCION

type terminal_io = {
  mutable c_ignbrk : bool; mutable c_brkint : bool; mutable c_ignpar : bool; mutable c_parmrk : bool;
  mutable c_inpck : bool; mutable c_istrip : bool; mutable c_inlcr : bool; mutable c_igncr : bool;
  mutable c_icrnl : bool; mutable c_ixon : bool; mutable c_ixoff : bool; mutable c_opost : bool;
  mutable c_cread : bool; mutable c_parenb : bool; mutable c_parodd : bool; mutable c_hupcl : bool;
  mutable c_clocal : bool; mutable c_isig : bool; mutable c_icanon : bool; mutable c_noflsh : bool;
  mutable c_echo : bool; mutable c_echoe : bool; mutable c_echok : bool; mutable c_echonl : bool;
  mutable c_obaud : int; mutable c_ibaud : int; mutable c_csize : int; mutable c_cstopb : int;
  mutable c_vmin : int; mutable c_vtime : int; mutable c_vintr : int; mutable c_vquit : int;
  mutable c_verase : int; mutable c_vkill : int; mutable c_veof : int; mutable c_veol : int;
  mutable c_vstart : int; mutable c_vstop : int;
}

let tcgetattr _descriptor =
  _call "tcgetattr";
  let flag = any_bool () and n = any_int () and key = _byte () in
  { c_ignbrk = flag; c_brkint = flag; c_ignpar = flag; c_parmrk = flag; c_inpck = flag; c_istrip = flag;
    c_inlcr = flag; c_igncr = flag; c_icrnl = flag; c_ixon = flag; c_ixoff = flag; c_opost = flag; c_cread = flag;
    c_parenb = flag; c_parodd = flag; c_hupcl = flag; c_clocal = flag; c_isig = flag; c_icanon = flag;
    c_noflsh = flag; c_echo = flag; c_echoe = flag; c_echok = flag; c_echonl = flag; c_obaud = n; c_ibaud = n;
    c_csize = n; c_cstopb = n; c_vmin = n; c_vtime = n; c_vintr = key; c_vquit = key; c_verase = key;
    c_vkill = key; c_veof = key; c_veol = key; c_vstart = key; c_vstop = key }

let tcsetattr _descriptor _ _ = _call "tcsetattr"
let tcsendbreak _descriptor _ = _call "tcsendbreak"
let tcdrain _descriptor = _call "tcdrain"
let tcflush _descriptor _ = _call "tcflush"
let tcflow _descriptor _ = _call "tcflow"

[@@@since "5.2"]
let read_bigarray _descriptor _ _ count = _maybe_out_of_range (any_string ()); _call (any_string ()); between 0 count
let write_bigarray = read_bigarray and single_write_bigarray = read_bigarray

[@@@since "5.4"]
let sigwait _ = _call "sigwait"; any_int ()

[@@@since "5.5"]
let unsetenv _ = _call "unsetenv"
