include Unix

(* Processes *)
let execv ~prog ~args = execv prog args
let execve ~prog ~args ~env = execve prog args env
let execvp ~prog ~args = execvp prog args
let execvpe ~prog ~args ~env = execvpe prog args env
let waitpid ~mode pid = waitpid mode pid
let create_process ~prog ~args ~stdin ~stdout ~stderr = create_process prog args stdin stdout stderr
let create_process_env ~prog ~args ~env ~stdin ~stdout ~stderr = create_process_env prog args env stdin stdout stderr
let open_process_full command ~env = open_process_full command env
let kill ~pid ~signal = kill pid signal
let sigprocmask ~mode signals = sigprocmask mode signals

(* Descriptors *)
let openfile path ~mode ~perm = openfile path mode perm
let read descriptor ~buf ~pos ~len = read descriptor buf pos len
let write descriptor ~buf ~pos ~len = write descriptor buf pos len
let single_write = write and write_substring = write and single_write_substring = write
let lseek descriptor offset ~mode = lseek descriptor offset mode
let ftruncate descriptor ~len = ftruncate descriptor len
let map_file descriptor ?pos ~kind ~layout ~shared ~dims = map_file descriptor ?pos kind layout shared dims
let fchmod descriptor ~perm = fchmod descriptor perm
let fchown descriptor ~uid ~gid = fchown descriptor uid gid
let dup2 ?cloexec ~src ~dst = dup2 ?cloexec src dst
let select ~read ~write ~except ~timeout = select read write except timeout
let lockf descriptor ~mode ~len = lockf descriptor mode len

(* Paths *)
let truncate path ~len = truncate path len
let rename ~src ~dst = rename src dst
let link ?follow ~src ~dst = link ?follow src dst
let symlink ?to_dir ~src ~dst = symlink ?to_dir src dst
let chmod path ~perm = chmod path perm
let chown path ~uid ~gid = chown path uid gid
let access path ~perm = access path perm
let mkdir path ~perm = mkdir path perm
let mkfifo path ~perm = mkfifo path perm
let utimes path ~access ~modif = utimes path access modif

module LargeFile = struct
  include LargeFile

  let lseek descriptor offset ~mode = lseek descriptor offset mode
  let truncate path ~len = truncate path len
  let ftruncate descriptor ~len = ftruncate descriptor len
end

(* Sockets *)
let socket ?cloexec ~domain ~kind ~protocol = socket ?cloexec domain kind protocol
let socketpair ?cloexec ~domain ~kind ~protocol = socketpair ?cloexec domain kind protocol
let bind descriptor ~addr = bind descriptor addr
let connect descriptor ~addr = connect descriptor addr
let listen descriptor ~max = listen descriptor max
let shutdown descriptor ~mode = shutdown descriptor mode
let recv descriptor ~buf ~pos ~len ~mode = recv descriptor buf pos len mode
let recvfrom descriptor ~buf ~pos ~len ~mode = recvfrom descriptor buf pos len mode
let send descriptor ~buf ~pos ~len ~mode = send descriptor buf pos len mode
let send_substring = send
let sendto descriptor ~buf ~pos ~len ~mode ~addr = sendto descriptor buf pos len mode addr
let sendto_substring descriptor ~buf ~pos ~len ~mode address = sendto_substring descriptor buf pos len mode address
let establish_server serve ~addr = establish_server serve addr
let getservbyname name ~protocol = getservbyname name protocol
let getservbyport port ~protocol = getservbyport port protocol

(* Terminals *)
let tcsetattr descriptor ~mode settings = tcsetattr descriptor mode settings
let tcsendbreak descriptor ~duration = tcsendbreak descriptor duration
let tcflush descriptor ~mode = tcflush descriptor mode
let tcflow descriptor ~mode = tcflow descriptor mode

[@@@since "5.2"]
let read_bigarray descriptor ~buf ~pos ~len = read_bigarray descriptor buf pos len
let write_bigarray descriptor ~buf ~pos ~len = write_bigarray descriptor buf pos len
let single_write_bigarray = write_bigarray
