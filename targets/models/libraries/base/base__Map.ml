(* This file has the name that the runtime prints for these exceptions. Programs cannot name them. *)

module Tree0 = struct
  exception Map_min_elt_exn_of_empty_map
  exception Map_max_elt_exn_of_empty_map
end
