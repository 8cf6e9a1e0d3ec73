(* The variants that Lwt_unix repeats from Unix. *)

type process_status = Unix.process_status = WEXITED of int | WSIGNALED of int | WSTOPPED of int
type wait_flag = Unix.wait_flag = WNOHANG | WUNTRACED

type open_flag = Unix.open_flag =
  | O_RDONLY | O_WRONLY | O_RDWR | O_NONBLOCK | O_APPEND | O_CREAT | O_TRUNC | O_EXCL | O_NOCTTY
  | O_DSYNC | O_SYNC | O_RSYNC | O_SHARE_DELETE | O_CLOEXEC | O_KEEPEXEC

type seek_command = Unix.seek_command = SEEK_SET | SEEK_CUR | SEEK_END
type file_kind = Unix.file_kind = S_REG | S_DIR | S_CHR | S_BLK | S_LNK | S_FIFO | S_SOCK
type access_permission = Unix.access_permission = R_OK | W_OK | X_OK | F_OK
type lock_command = Unix.lock_command = F_ULOCK | F_LOCK | F_TLOCK | F_TEST | F_RLOCK | F_TRLOCK

(* Sockets *)
type socket_domain = Unix.socket_domain = PF_UNIX | PF_INET | PF_INET6
type socket_type = Unix.socket_type = SOCK_STREAM | SOCK_DGRAM | SOCK_RAW | SOCK_SEQPACKET
type sockaddr = Unix.sockaddr = ADDR_UNIX of string | ADDR_INET of _scalar * int
type shutdown_command = Unix.shutdown_command = SHUTDOWN_RECEIVE | SHUTDOWN_SEND | SHUTDOWN_ALL
type msg_flag = Unix.msg_flag = MSG_OOB | MSG_DONTROUTE | MSG_PEEK

type socket_bool_option = Unix.socket_bool_option =
  | SO_DEBUG | SO_BROADCAST | SO_REUSEADDR | SO_KEEPALIVE | SO_DONTROUTE | SO_OOBINLINE | SO_ACCEPTCONN
  | TCP_NODELAY | IPV6_ONLY | SO_REUSEPORT

type socket_int_option = Unix.socket_int_option =
  | SO_SNDBUF | SO_RCVBUF | SO_ERROR | SO_TYPE | SO_RCVLOWAT | SO_SNDLOWAT

type socket_optint_option = Unix.socket_optint_option = SO_LINGER
type socket_float_option = Unix.socket_float_option = SO_RCVTIMEO | SO_SNDTIMEO

type getaddrinfo_option = Unix.getaddrinfo_option =
  | AI_FAMILY of socket_domain | AI_SOCKTYPE of socket_type | AI_PROTOCOL of int
  | AI_NUMERICHOST | AI_CANONNAME | AI_PASSIVE

type getnameinfo_option = Unix.getnameinfo_option =
  | NI_NOFQDN | NI_NUMERICHOST | NI_NAMEREQD | NI_NUMERICSERV | NI_DGRAM

(* Terminals *)
type setattr_when = Unix.setattr_when = TCSANOW | TCSADRAIN | TCSAFLUSH
type flush_queue = Unix.flush_queue = TCIFLUSH | TCOFLUSH | TCIOFLUSH
type flow_action = Unix.flow_action = TCOOFF | TCOON | TCIOFF | TCION
