let printf finish (CamlinternalFormatBasics.Format (format, _)) =
  CamlinternalFormat.make_printf (fun _ -> finish ()) CamlinternalFormat.End_of_acc format

let () = printf ignore "plain"; printf ignore "%d" 1
let () = raise Exit (* must-warn: Exit *)
