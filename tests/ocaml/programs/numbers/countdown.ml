let reverse a = for i = Array.length a - 1 downto 0 do print_int a.(i) done (* no-warn *)
let () = reverse [| 1; 2 |]
