(* This file has the name that the runtime prints for these exceptions. Programs cannot name them. *)

module Tree0 = struct
  exception Set_min_elt_exn_of_empty_set
  exception Set_max_elt_exn_of_empty_set
end
