//! Types in the words of the spec's author.

use super::{Head, Program, Ty};

/// How tightly the context binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Arrow,
    Sum,
    Product,
    Prefix,
}

impl Program {
    pub fn describe(&self, ty: &Ty) -> String {
        self.describe_at(&self.resolve(ty), Level::Arrow)
    }

    fn describe_at(&self, ty: &Ty, context: Level) -> String {
        if let Some((domain, _)) = ty.name() {
            return self.domains[domain].name.to_string();
        }
        let Some((head, arguments)) = ty.shape() else { return "_".to_owned() };
        let argument = |index: usize, level| self.describe_at(&arguments[index], level);
        let prefixed = |word: &str| (format!("{word} {}", argument(0, Level::Prefix)), Level::Prefix);
        let (text, level) = match head {
            Head::Pair => {
                (format!("{} * {}", argument(0, Level::Prefix), argument(1, Level::Product)), Level::Product)
            }
            Head::Map | Head::Function => {
                (format!("{} -> {}", argument(0, Level::Sum), argument(1, Level::Arrow)), Level::Arrow)
            }
            Head::Sum | Head::Coalesced => {
                let parts: Vec<String> =
                    (0..arguments.len()).map(|index| argument(index, Level::Product)).collect();
                (parts.join(" + "), Level::Sum)
            }
            Head::List => prefixed("list"),
            Head::Power => match ty.constraints_of() {
                Some(system) => (format!("constraint {}", self.systems[system].name), Level::Prefix),
                None => prefixed("power"),
            },
            Head::Flat => prefixed("flat"),
            Head::Order(_) => prefixed("order"),
            _ => (self.describe_leaf(head), Level::Prefix),
        };
        if level < context { format!("({text})") } else { text }
    }

    fn describe_leaf(&self, head: Head) -> String {
        match head {
            Head::Node(sort) => format!("/Ast.{}/", self.sorts[sort.0 as usize]),
            Head::Enum(id) => {
                let mut named = self.domains.values().filter(|domain| domain.ty.head() == Some(head));
                let elements: Vec<&str> = self.enums[id].iter().map(|name| name.as_str()).collect();
                named.next().map_or_else(|| format!("{{{}}}", elements.join(", ")), |it| it.name.to_string())
            }
            Head::Data { id, .. } => self.data[id].name.to_string(),
            Head::Var(system) => format!("var {}", self.systems[system].name),
            Head::Term(system) => format!("term {}", self.systems[system].name),
            Head::Constraint(system) => format!("one constraint of {}", self.systems[system].name),
            Head::Abstract(id, _) => self.abstracts[id].to_string(),
            Head::Zone => "/Zone/".to_owned(),
            Head::Interval => "/Interval/".to_owned(),
            Head::Bool => "bool".to_owned(),
            Head::Int => "int".to_owned(),
            Head::Real => "real".to_owned(),
            Head::Text => "string".to_owned(),
            _ => "unit".to_owned(),
        }
    }
}
