let execv = Unix.execv and execve = Unix.execve and execvp = Unix.execvp
let wait = Unix.wait and waitpid = Unix.waitpid and system = Unix.system and sleep = Unix.sleep
let read = Unix.read and write = Unix.write and write_substring = Unix.write_substring and select = Unix.select
let timed_read descriptor bytes start count _timeout = read descriptor bytes start count
let timed_write descriptor bytes start count _timeout = write descriptor bytes start count
let timed_write_substring = timed_write
let pipe = Unix.pipe and open_process = Unix.open_process
let open_process_in = Unix.open_process_in and open_process_out = Unix.open_process_out
let socket = Unix.socket and accept = Unix.accept and connect = Unix.connect and open_connection = Unix.open_connection
let recv = Unix.recv and recvfrom = Unix.recvfrom and send = Unix.send and sendto = Unix.sendto
let send_substring = Unix.send_substring and sendto_substring = Unix.sendto_substring
