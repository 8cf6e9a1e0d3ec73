(* What Core adds to printing and to the system's modules. *)

module Printf = struct
  include Model_base_system.Printf

  let printf = Printf.printf and eprintf = Printf.eprintf and fprintf = Printf.fprintf and kfprintf = Printf.kfprintf
  let exitf text = ksprintf (fun _ () -> exit 1) text

  [@@@unseen "collect_to_string"]
end

(* What acts on files moved to Sys_unix and Filename_unix in v0.15. *)
module Sys = struct
  include Model_base_system.Sys

  let quote = Filename.quote
  let concat_quoted _ = any_string ()

  [@@@unseen ".."]
end

module Filename = struct
  let root = "/" and dir_sep = Filename.dir_sep and temp_dir_name = Filename.temp_dir_name
  let current_dir_name = Filename.current_dir_name and parent_dir_name = Filename.parent_dir_name
  let basename = Filename.basename and dirname = Filename.dirname and quote = Filename.quote
  let is_relative = Filename.is_relative and is_absolute = Filename.is_relative and is_implicit = Filename.is_implicit
  let check_suffix = Filename.check_suffix and chop_suffix = Filename.chop_suffix
  let chop_suffix_opt = Filename.chop_suffix_opt and chop_extension = Filename.chop_extension
  let concat folder _name = if eq (length folder) 0 then raise_as "bounds" (Failure (any_string ())) else any_string ()
  let split _ = (any_string (), any_string ())
  let split_extension _ = (any_string (), _maybe (any_string ()))
  let parts _ = _several (any_string ())
  let of_parts parts = match parts with [] -> failwith "Filename.of_parts: empty parts list" | _ :: _ -> any_string ()

  [@@@unseen ".."]
end
