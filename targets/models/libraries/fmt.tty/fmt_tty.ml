let setup ?style_renderer:_ ?utf_8:_ channel =
  match channel with
  | Standard_out_channel -> _either Format.std_formatter Format.err_formatter
  | Opened_out_channel _ -> Format.formatter_of_out_channel channel

let setup_std_outputs ?style_renderer:_ ?utf_8:_ () = Format._run (_either Format.std_formatter Format.err_formatter)
