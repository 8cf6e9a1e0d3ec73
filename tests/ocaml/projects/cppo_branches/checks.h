#define CHECK(name, test) let CONCAT(check_, name) () = if not (test) then refuse STRINGIFY(name)
