//! The functions that well-known derivers define, and those that they call for the parts of a type.

use rabbit_runtime::Symbol;

/// How a deriver names a function for a type, and what that takes after one function for each type parameter.
#[derive(Clone, Copy)]
pub struct Convention {
    /// With `%` for the name of the type.
    pattern: &'static str,
    /// The name for a type called `t`.
    for_t: &'static str,
    /// How many other arguments come first, such as a formatter.
    pub leading: usize,
    /// How many values of the type follow. With none, it makes one.
    pub values: usize,
}

#[derive(Clone, Copy)]
pub struct Derived {
    pub own: Convention,
    /// That of the functions that it calls for the parts.
    pub parts: Convention,
    /// The primitive that yields its result. With none, that may be anything.
    pub result: Option<&'static str>,
    /// The path of the exception with which it refuses its input.
    pub refusal: &'static [&'static str],
}

const fn convention(pattern: &'static str, for_t: &'static str, leading: usize, values: usize) -> Convention {
    Convention { pattern, for_t, leading, values }
}

const fn derived(own: Convention, result: Option<&'static str>) -> Derived {
    Derived { own, parts: own, result, refusal: &[] }
}

const PP: Derived = derived(convention("pp_%", "pp", 1, 1), None);
const SHOW: Derived =
    Derived { parts: PP.own, ..derived(convention("show_%", "show", 0, 1), Some("any_string")) };
const EQUAL: Derived = derived(convention("equal_%", "equal", 0, 2), Some("any_bool"));
const COMPARE: Derived = derived(convention("compare_%", "compare", 0, 2), Some("any_int"));
const HASH_FOLD: Derived = derived(convention("hash_fold_%", "hash_fold_t", 1, 1), None);
const HASH: Derived =
    Derived { parts: HASH_FOLD.own, ..derived(convention("hash_%", "hash", 0, 1), Some("any_int")) };
const SEXP_OF: Derived = derived(convention("sexp_of_%", "sexp_of_t", 0, 1), None);
const OF_SEXP: Derived = Derived {
    refusal: &["Sexplib0", "Sexp_conv", "Of_sexp_error"],
    ..derived(convention("%_of_sexp", "t_of_sexp", 1, 0), None)
};
const TO_YOJSON: Derived = derived(convention("%_to_yojson", "to_yojson", 0, 1), None);
const OF_YOJSON: Derived = derived(convention("%_of_yojson", "of_yojson", 1, 0), None);
const YOJSON_OF: Derived = derived(convention("yojson_of_%", "yojson_of_t", 0, 1), None);
const OF_YOJSON_CONV: Derived = Derived {
    refusal: &["Ppx_yojson_conv_lib", "Yojson_conv", "Of_yojson_error"],
    ..derived(convention("%_of_yojson", "t_of_yojson", 1, 0), None)
};

/// What `[@@deriving name]` defines, or what `[%name: type]` stands for. Two rewriters offer `yojson`, and
/// `is_conv` says that it is ppx_yojson_conv.
pub fn functions(name: &str, is_conv: bool) -> Option<&'static [Derived]> {
    Some(match name {
        "show" => &[PP, SHOW],
        "eq" | "equal" => &[EQUAL],
        "ord" | "compare" | "compare.equal" => &[COMPARE],
        "hash" | "hash_fold" => &[HASH_FOLD, HASH],
        "sexp" => &[SEXP_OF, OF_SEXP],
        "sexp_of" | "message" => &[SEXP_OF],
        "of_sexp" => &[OF_SEXP],
        "test_eq" | "test_result" | "test_pred" => &[SEXP_OF, COMPARE],
        "yojson" if is_conv => &[YOJSON_OF, OF_YOJSON_CONV],
        "of_yojson" if is_conv => &[OF_YOJSON_CONV],
        "yojson_of" => &[YOJSON_OF],
        "yojson" => &[TO_YOJSON, OF_YOJSON],
        "to_yojson" => &[TO_YOJSON],
        "of_yojson" => &[OF_YOJSON],
        _ => return None,
    })
}

impl Convention {
    pub fn name_for(self, ty: Symbol) -> Symbol {
        if ty.as_str() == "t" {
            self.for_t.into()
        } else {
            Symbol::new(&self.pattern.replace('%', ty.as_str()))
        }
    }
}

/// The derivers in the payload of `[@@deriving show { with_path = false }, sexp ~stackify]`.
pub fn listed(payload: &str) -> Vec<&str> {
    let mut depth = 0;
    let separates = |letter: char| {
        depth += i32::from("{[".contains(letter)) - i32::from("}]".contains(letter));
        letter == ',' && depth == 0
    };
    let is_in_name = |letter: char| letter.is_alphanumeric() || "_.".contains(letter);
    payload
        .split(separates)
        .filter_map(|part| part.split(|it| !is_in_name(it)).find(|word| !word.is_empty()))
        .collect()
}
