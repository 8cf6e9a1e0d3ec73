(* This file has the name that the runtime prints for this exception. Programs cannot name it. *)

exception Transpose_got_lists_of_different_lengths
