//! The compiler's own primitives that the user's code may declare, and the types at which a model means the same.

use crate::ocaml::lower::structure::Form;

#[derive(Clone, Copy)]
pub struct Meaning {
    code: &'static str,
    /// A model and a name in it, or none for the identity.
    pub model: Option<(&'static str, &'static str)>,
    /// The parameters and then the result.
    slots: &'static [Slot],
}

/// A type with the variables `A` and `B`.
#[derive(Clone, Copy)]
enum Slot {
    A,
    B,
    Named(&'static str),
    /// A container of `A`.
    Of(&'static str),
    /// `A * B`.
    Pair,
    /// `A -> B`.
    Function,
}

use Slot::{A, B, Function, Named, Of, Pair};

const INT: Slot = Named("int");
const BOOL: Slot = Named("bool");
const UNIT: Slot = Named("unit");
const RAISE: &[Slot] = &[Named("exn"), A];
const LOGIC: &[Slot] = &[BOOL, BOOL, BOOL];
const TEST: &[Slot] = &[A, A, BOOL];
const ARITHMETIC: &[Slot] = &[INT, INT, INT];

const MEANINGS: &[Meaning] = &[
    Meaning { code: "%identity", model: None, slots: &[A, A] },
    Meaning { code: "%opaque", model: None, slots: &[A, A] },
    standard("%raise", "raise", RAISE),
    standard("%reraise", "raise", RAISE),
    standard("%raise_notrace", "raise", RAISE),
    standard("%ignore", "ignore", &[A, UNIT]),
    standard("%apply", "@@", &[Function, A, B]),
    standard("%revapply", "|>", &[A, Function, B]),
    standard("%sequand", "&&", LOGIC),
    standard("%sequor", "||", LOGIC),
    standard("%boolnot", "not", &[BOOL, BOOL]),
    standard("%equal", "=", TEST),
    standard("%notequal", "<>", TEST),
    standard("%lessthan", "<", TEST),
    standard("%lessequal", "<=", TEST),
    standard("%greaterthan", ">", TEST),
    standard("%greaterequal", ">=", TEST),
    standard("%compare", "compare", &[A, A, INT]),
    standard("%eq", "==", TEST),
    standard("%noteq", "!=", TEST),
    standard("%addint", "+", ARITHMETIC),
    standard("%subint", "-", ARITHMETIC),
    standard("%mulint", "*", ARITHMETIC),
    standard("%divint", "/", ARITHMETIC),
    standard("%modint", "mod", ARITHMETIC),
    standard("%field0", "fst", &[Pair, A]),
    standard("%field0", "!", &[Of("ref"), A]),
    standard("%field1", "snd", &[Pair, B]),
    standard("%makemutable", "ref", &[A, Of("ref")]),
    standard("%setfield0", ":=", &[Of("ref"), A, UNIT]),
    modelled("%lazy_force", "Lazy", "force", &[Of("lazy_t"), A]),
    modelled("%lazy_force", "Lazy", "force", &[Of("Lazy.t"), A]),
    modelled("%array_length", "Array", "length", &[Of("array"), INT]),
    modelled("%array_safe_get", "Array", "get", &[Of("array"), INT, A]),
    modelled("%array_safe_set", "Array", "set", &[Of("array"), INT, A, UNIT]),
    modelled("%string_length", "String", "length", &[Named("string"), INT]),
    modelled("%string_safe_get", "String", "get", &[Named("string"), INT, INT]),
    modelled("%bytes_safe_get", "Bytes", "get", &[Named("bytes"), INT, INT]),
    modelled("%bytes_safe_set", "Bytes", "set", &[Named("bytes"), INT, INT, UNIT]),
];

/// The usual one comes first. All take as many arguments.
pub fn meanings(code: &str) -> impl Iterator<Item = Meaning> {
    MEANINGS.iter().copied().filter(move |meaning| meaning.code == code)
}

impl Meaning {
    pub fn arity(&self) -> usize {
        self.slots.len() - 1
    }

    pub fn fits(&self, forms: &[Form]) -> bool {
        let mut variables = Variables::default();
        self.slots.iter().zip(forms).all(|(&slot, form)| variables.fit(slot, form))
    }
}

/// What `A` and `B` have turned out to be.
#[derive(Default)]
struct Variables<'a> {
    a: Option<&'a Form>,
    b: Option<&'a Form>,
}

impl<'a> Variables<'a> {
    fn fit(&mut self, slot: Slot, form: &'a Form) -> bool {
        match (slot, form) {
            (A, _) => *self.a.get_or_insert(form) == form,
            (B, _) => *self.b.get_or_insert(form) == form,
            (Named(name), _) => *form == Form::named(name, Vec::new()),
            (Of(name), Form::Applied(_, parts)) => {
                *form == Form::named(name, parts.clone()) && parts.len() == 1 && self.fit(A, &parts[0])
            }
            (Pair, Form::Tuple(parts)) | (Function, Form::Arrow(parts)) => {
                parts.len() == 2 && self.fit(A, &parts[0]) && self.fit(B, &parts[1])
            }
            _ => false,
        }
    }
}

const fn standard(code: &'static str, name: &'static str, slots: &'static [Slot]) -> Meaning {
    modelled(code, "Stdlib", name, slots)
}

const fn modelled(
    code: &'static str,
    model: &'static str,
    name: &'static str,
    slots: &'static [Slot],
) -> Meaning {
    Meaning { code, model: Some((model, name)), slots }
}
