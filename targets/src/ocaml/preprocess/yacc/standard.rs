//! The nonterminals that Menhir gives to every grammar.

pub const LIBRARY: &str = "%%
let epsilon == { () }
let endrule(item) == item
let midrule(item) := item
let anonymous(item) == item
let embedded(item) := item

let option(item) := ioption(item)
let ioption(item) == ~ = item; <Some> | { None }
let boption(item) := item; { true } | { false }
let loption(items) := items | { [] }

let pair(left, right) == ~ = left; ~ = right; <>
let separated_pair(left, middle, right) == ~ = left; middle; ~ = right; <>
let preceded(before, item) == before; item
let terminated(item, after) == ~ = item; after; <>
let delimited(before, item, after) == before; ~ = item; after; <>

let list(item) := ~ = item; rest = list(item); { item :: rest } | { [] }
let nonempty_list(item) := ~ = item; rest = list(item); { item :: rest }
let separated_list(separator, item) == separated_nonempty_list(separator, item) | { [] }
let separated_nonempty_list(separator, item) :=
  | ~ = item; separator; rest = separated_nonempty_list(separator, item); { item :: rest }
  | ~ = item; { [ item ] }

let rev(items) == ~ = items; <Model_generated.rev>
let flatten(lists) == ~ = lists; <Model_generated.flatten>
let append(front, back) == ~ = front; ~ = back; { Model_generated.append front back }
";
