(* Checks that cannot fail. Each is left with no note. *)
let data = Array.make (Random.bits ()  land 15) 0
let text = Sys.getcwd |> fun _ -> Sys.executable_name

let backwards a = for i = Array.length a - 1 downto 0 do print_int a.(i) done (* no-warn *)
let neighbours a = for i = 0 to Array.length a - 2 do print_int (a.(i) + a.(i + 1)) done (* no-warn *)
let from_one a = for i = 1 to Array.length a - 1 do print_int a.(i - 1) done (* no-warn *)
let last a = let n = Array.length a in if n > 0 then a.(n - 1) else 0 (* no-warn *)
let first s = if String.length s > 0 then s.[0] else ' ' (* no-warn *)
let checked a i = if i >= 0 && i < Array.length a then a.(i) else 0 (* no-warn *)
let rejected a i = if i < 0 || i >= Array.length a then 0 else a.(i) (* no-warn *)

let early a i =
  if i < 0 || i >= Array.length a then raise Exit;
  a.(i) (* no-warn *)

let counted a =
  let i = ref 0 in
  while !i < Array.length a do print_int a.(!i); incr i done (* no-warn *)

let recursive s =
  let n = String.length s in
  let rec go i = if i >= n then () else (print_char s.[i]; go (i + 1)) in (* no-warn *)
  go 0

let filled n = if n >= 0 then (let a = Array.make n 0 in for i = 0 to n - 1 do a.(i) <- i done) (* no-warn *)
let days = [| 1; 2; 3; 4; 5; 6; 7 |]
let day n = days.((n land 1023) mod 7) (* no-warn *)
let ratio a b = if b <> 0 then a / b else 0 (* no-warn *)
let ratio' a b = if b = 0 then 0 else a mod b (* no-warn *)
let by_case a = function 0 -> 0 | b -> a / b (* no-warn *)
let by_match a b = match b with 0 -> 0 | _ -> a / b (* no-warn *)
let by_guard a = function Some b when b > 0 -> a / b | _ -> 0 (* no-warn *)
let at_least_one a b = a / max 1 b (* no-warn *)
let rec gcd a b = if b = 0 then a else gcd b (a mod b) (* no-warn *)
let digit n = Char.chr (48 + (n land 7)) (* no-warn *)
let positive n = assert (n > 0); n (* no-warn *)
let scale n = n * 2

let () =
  let n = Hashtbl.hash text - 500 in
  backwards data; neighbours data; from_one data; counted data; recursive text; filled n;
  ignore (last data, first text, checked data n, rejected data n, try early data n with Exit -> 0);
  ignore (day n, ratio 1 n, ratio' 1 n, by_case 1 n, by_match 1 n, by_guard 1 (Some n), at_least_one 1 n);
  ignore (gcd n 4, digit n, positive 3, 100 / scale 5, String.make 3 'x', Random.int 10)
