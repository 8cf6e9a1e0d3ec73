[@@@since "4.12"]

module Counting = struct
  let make n = if lt n 0 then _out_of_range "Semaphore.Counting.init: wrong initial value" else any_scalar ()
  let release _ = _if_misused (Sys_error "Semaphore.Counting.release: overflow")
  let acquire _ = ()
  let try_acquire _ = any_bool ()
  let get_value _ = between 0 max_int
end

module Binary = struct
  let make _ = any_scalar ()
  let release _ = ()
  let acquire = Counting.acquire and try_acquire = Counting.try_acquire
end
