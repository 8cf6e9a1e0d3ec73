(* Only fibers, switches and promises are modelled. *)

[@@@unseen "Semaphore Mutex Condition Stream Lazy Pool Executor_pool Exn Io Resource Buf_read Buf_write Flow Net"]
[@@@unseen "Process Domain_manager Time File Fs Path Stdenv Debug Private Generic"]

module Switch = Model_eio.Switch
module Promise = Model_eio.Promise
module Fiber = Model_eio_fiber

module Cancel = struct
  [@@@unseen "sub check get_error cancel dump"]

  exception Cancelled = Model_eio.Cancelled

  let protect f = f ()
end

let traceln ?__POS__:_ text = Format.kasprintf (fun _ -> ()) text

module Std = struct
  module Switch = Switch
  module Promise = Promise
  module Fiber = Fiber

  let traceln = traceln
end
