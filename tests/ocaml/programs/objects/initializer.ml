class account balance = object
  initializer if balance < 0 then invalid_arg "account" (* must-warn: Invalid_argument *)
end
class savings = object inherit account (-1) end
let _ = new savings
