(* Nothing here raises: any text is read as some URI. *)

let empty = any_scalar ()
let of_string = _unary and canonicalize = _unary
let to_string ?pct_encoder:_ _ = any_string ()
let make ?scheme:_ ?userinfo:_ ?host:_ ?port:_ ?path:_ ?query:_ ?fragment:_ () = any_scalar ()
let with_uri ?scheme:_ ?userinfo:_ ?host:_ ?port:_ ?path:_ ?query:_ ?fragment:_ _ = any_scalar ()
let resolve _ _ _ = any_scalar ()
let compare _ _ = _order ()
let equal _ _ = any_bool ()
let pp ppf _ = Format._run ppf
let pp_hum = pp

(* Percent-encoding *)
let pct_encode ?scheme:_ ?component:_ _ = any_string ()
let pct_decode _ = any_string ()
let pct_encoder ?scheme:_ ?userinfo:_ ?host:_ ?path:_ ?query_key:_ ?query_value:_ ?fragment:_ () = any_scalar ()

(* Components *)
let scheme _ = _maybe (any_string ())
let user = scheme and password = scheme and host = scheme and fragment = scheme
let userinfo ?pct_encoder:_ uri = scheme uri
let host_with_default ?default:_ _ = any_string ()
let port _ = _maybe (any_int ())
let path = to_string and path_and_query = pct_decode
let with_scheme = _binary and with_userinfo = _binary and with_password = _binary and with_host = _binary
let with_port = _binary and with_path = _binary and with_fragment = _binary

(* Queries *)
let query _ = _gather (fun () -> (any_string (), _gather any_string))
let query_of_encoded = query and verbatim_query = userinfo
let encoded_of_query ?scheme:_ ?pct_encoder:_ _ = any_string ()
let get_query_param _ _ = _maybe (any_string ())
let get_query_param' _ _ = _maybe (_gather any_string)
let with_query = _binary and with_query' = _binary and remove_query_param = _binary
let add_query_param = _binary and add_query_param' = _binary
let add_query_params = _binary and add_query_params' = _binary

[@@@unseen "Parser"]

[@@@since "4.3.0"]
[@@@unseen "Absolute_http"]

[@@@since "4.5.0"]
let path_unencoded = pct_decode
