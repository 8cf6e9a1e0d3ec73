let reporter = Logs.format_reporter
let pp_header = Logs.pp_header
let app_style = `Cyan and err_style = `Red and warn_style = `Yellow and info_style = `Blue and debug_style = `Green
