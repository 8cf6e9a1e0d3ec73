module Model_algorithm = struct
  let equal = String.equal and compare = String.compare
  let string _ = string_make (between 16 64)
  let bytes = string
  let substring text start count = _check_range text start count "Digest.substring"; string text
  let subbytes = substring
  let channel source n = (if lt n 0 then _transfer () else _read ()); string source
  let file path = _system (); string path
  let input source = _read (); string source
  let output channel _ = _write channel
  let to_hex _ = _maybe_out_of_range "Digest.to_hex"; string_make (between 32 128)

  [@@@since "5.2"]
  let of_hex text = if any_bool () then string text else invalid_arg (any_string ())
end

include Model_algorithm

(* MD5 digests have a known length. *)
let string _ = string_make 16
let bytes = string
let to_hex digest = if eq (length digest) 16 then string_make 32 else _out_of_range "Digest.to_hex"
let file path = _system (); string path
let from_hex = of_hex

[@@@since "5.2"]
module MD5 = struct include Model_algorithm let hash_length = between 16 64 end
module BLAKE128 = MD5
module BLAKE256 = MD5
module BLAKE512 = MD5
