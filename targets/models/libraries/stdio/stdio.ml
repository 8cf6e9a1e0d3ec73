module In_channel = Model_stdio_in_channel
module Out_channel = Model_stdio_out_channel

let stdin = stdin and stdout = stdout and stderr = stderr
let printf = Printf.printf and eprintf = Printf.eprintf
let print_string = print_string and print_endline = print_endline and prerr_endline = prerr_endline
let print_s = Out_channel.print_s and eprint_s = Out_channel.eprint_s
