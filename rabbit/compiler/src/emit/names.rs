//! Rust identifiers for a spec's names, which may hold any letter or symbol and may repeat.

use hashbrown::{HashMap, HashSet};
use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use proc_macro2::Ident;
use quote::format_ident;
use rabbit_runtime::Symbol;

use crate::arena::Arena;
use crate::ir::{self, ConstructorId, DataId, EquationId, FamilyId, FunctionId, GlobalId, LocalId};

/// What generated code itself uses, as members, as variables and as types.
const MEMBERS: &str = "engine rules texts new clone into try_into borrow drop";
const VARIABLES: &str = "cx a b term items";
const TYPES: &str = "Analyzer Goal Options Outcome Constraints Constructor Family RuleId Source Term Var Datum Engine \
    Definition Domain Equation Fault Site Element Flat Interval List Map Real Set Field Kind Node Sort Tree Symbol \
    OnceCell Rc Arc Solution Generated Box Vec Option Some None Result Fn Clone Copy Debug Eq PartialEq Ord \
    PartialOrd Hash FromIterator Iterator Attribute Bounce Function Shared Zone";

pub struct Names {
    pub functions: Arena<FunctionId, Ident>,
    pub globals: Arena<GlobalId, Ident>,
    pub equations: Arena<EquationId, Ident>,
    pub attributes: Arena<ir::AttributeId, Ident>,
    pub families: Arena<FamilyId, Ident>,
    pub constructors: Arena<ConstructorId, Ident>,
    /// Each type with its variants.
    pub data: Arena<DataId, (Ident, Vec<Ident>)>,
    locals: HashMap<LocalId, Ident>,
    variables: Pool,
}

impl Names {
    pub fn of(program: &ir::Program) -> Self {
        let (mut members, mut types) = (Pool::without(MEMBERS), Pool::without(TYPES));
        let mut member = |name: &str, suffix: &str| {
            members.take(ascii(&format!("{name} {suffix}")).to_snake_case(), "value")
        };
        let data = program.data.values().map(|data| {
            let mut variants = Pool::without("");
            let names = data
                .variants
                .iter()
                .map(|(name, _)| variants.take(ascii(name).to_upper_camel_case(), "Case"));
            (types.take(ascii(&data.name).to_upper_camel_case(), "Choice"), names.collect())
        });
        Names {
            globals: program.globals.values().map(|it| member(&it.name, "")).collect(),
            functions: program.functions.values().map(|it| member(&it.name, "")).collect(),
            equations: program.equations.values().map(|it| member(&it.name, "unknowns")).collect(),
            attributes: program.attributes.values().map(|it| member(&it.name, "instances")).collect(),
            families: program.families.values().map(|it| member(&it.name, "variables")).collect(),
            constructors: program.constructors.values().map(|it| member(&it.name, "terms")).collect(),
            data: data.collect(),
            locals: HashMap::new(),
            variables: Pool::without(VARIABLES),
        }
    }

    pub fn local(&mut self, id: LocalId, name: Option<Symbol>) -> Ident {
        let wanted = || ascii(name.map_or("", Symbol::as_str)).to_snake_case();
        self.locals.entry(id).or_insert_with(|| self.variables.take(wanted(), "v")).clone()
    }

    pub fn forget_locals(&mut self) {
        self.locals.clear();
        self.variables = Pool::without(VARIABLES);
    }
}

pub fn kind_constant(number: u16, name: Symbol) -> Ident {
    format_ident!("KIND_{number}_{}", ascii(name.as_str()).to_shouty_snake_case())
}

struct Pool {
    taken: HashSet<String>,
    next_number: HashMap<String, usize>,
}

impl Pool {
    fn without(reserved: &str) -> Self {
        Pool { taken: reserved.split_whitespace().map(str::to_owned).collect(), next_number: HashMap::new() }
    }

    /// `wanted`, with a number after it if it is taken or is a keyword.
    fn take(&mut self, wanted: String, fallback: &str) -> Ident {
        let stem =
            if wanted.starts_with(char::is_alphabetic) { wanted } else { format!("{fallback}{wanted}") };
        let number = self.next_number.entry(stem.clone()).or_insert(1);
        let is_numbered = stem.starts_with(char::is_lowercase) && stem.ends_with(char::is_numeric);
        let separator = if is_numbered { "_" } else { "" };
        loop {
            let name = if *number == 1 { stem.clone() } else { format!("{stem}{separator}{number}") };
            *number += 1;
            if name != "gen" && syn::parse_str::<Ident>(&name).is_ok() && self.taken.insert(name.clone()) {
                return format_ident!("{name}");
            }
        }
    }
}

fn ascii(name: &str) -> String {
    name.replace(|letter: char| !letter.is_ascii_alphanumeric(), " ")
}
