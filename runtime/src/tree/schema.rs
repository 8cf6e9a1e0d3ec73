//! The shape of a target's trees, against which specs are type checked.

use std::fmt;

use super::{Field, Tree, values};
use crate::Symbol;

/// Where a list of values is broken into lines.
const DOC_WIDTH: usize = 100;

/// A type of node, such as `exp`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sort(pub u16);

/// A constructor of nodes, such as `Lam`. Kinds are numbered in the order of their declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Kind(pub u16);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldType {
    /// A node that belongs to this one.
    Child(Sort),
    /// Any number of nodes that belong to this one. An optional child is a list of at most one.
    Children(Sort),
    /// A node that belongs elsewhere, such as the binder of a variable.
    Link(Sort),
    Int,
    Bool,
    Text,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Symbol,
    pub sort: Sort,
    pub fields: Vec<(Symbol, FieldType)>,
    /// For each field, the only kinds that it holds. Where none is given, it holds any of its sort.
    pub admitted: Vec<Vec<Kind>>,
    pub doc: String,
}

/// A name for some of the kinds of one sort. Unlike sorts, supertypes may overlap.
#[derive(Clone, Debug)]
pub struct Supertype {
    pub name: Symbol,
    pub sort: Sort,
    /// In order.
    pub kinds: Vec<Kind>,
}

/// A function that specs may call between slashes. It answers questions of syntax only.
#[derive(Clone, Debug)]
pub struct Export {
    pub name: Symbol,
    pub parameters: Vec<FieldType>,
    pub result: FieldType,
    pub doc: String,
    pub run: fn(&Tree, &[Field]) -> Field,
}

#[derive(Clone, Debug)]
pub struct Schema {
    pub target: String,
    pub root: Sort,
    pub sorts: Vec<Symbol>,
    pub constructors: Vec<Constructor>,
    pub supertypes: Vec<Supertype>,
    pub exports: Vec<Export>,
    /// The kind of a child of the root that stands for a file that did not parse. Its one field is the reason.
    pub unparsed: Option<Kind>,
    /// The `grammar` declaration that it came from, in the form in which analyzers carry that.
    pub grammar: Option<String>,
}

impl Schema {
    /// A schema with no constructors yet. The first sort is the root's.
    pub fn new(target: &str, sorts: &[&str]) -> Self {
        Schema {
            target: target.to_owned(),
            root: Sort(0),
            sorts: sorts.iter().copied().map(Symbol::new).collect(),
            constructors: Vec::new(),
            supertypes: Vec::new(),
            exports: Vec::new(),
            unparsed: None,
            grammar: None,
        }
    }

    pub fn declare(&mut self, sort: Sort, name: &str, fields: &[(&str, FieldType)], doc: &str) -> Kind {
        let fields = fields.iter().map(|&(name, ty)| (Symbol::new(name), ty)).collect();
        self.constructors.push(Constructor {
            name: Symbol::new(name),
            sort,
            fields,
            admitted: Vec::new(),
            doc: doc.trim().to_owned(),
        });
        Kind(self.constructors.len() as u16 - 1)
    }

    #[inline]
    pub fn constructor(&self, kind: Kind) -> &Constructor {
        &self.constructors[kind.0 as usize]
    }

    pub fn sort_name(&self, sort: Sort) -> Symbol {
        self.sorts[sort.0 as usize]
    }

    pub fn find_sort(&self, name: &str) -> Option<Sort> {
        self.sorts.iter().position(|sort| sort.as_str() == name).map(|index| Sort(index as u16))
    }

    /// Supertypes are numbered on from the last sort, so that either can say which nodes to list.
    pub fn find_supertype(&self, name: &str) -> Option<(Sort, &Supertype)> {
        (self.sorts.len() as u16..).map(Sort).zip(&self.supertypes).find(|(_, it)| it.name.as_str() == name)
    }

    pub fn supertype(&self, number: Sort) -> Option<&Supertype> {
        self.supertypes.get(usize::from(number.0).checked_sub(self.sorts.len())?)
    }

    pub fn find_kind(&self, name: &str) -> Option<Kind> {
        self.constructors.iter().position(|it| it.name.as_str() == name).map(|index| Kind(index as u16))
    }

    pub fn kinds_of(&self, sort: Sort) -> impl Iterator<Item = Kind> {
        (0..self.constructors.len() as u16).map(Kind).filter(move |&kind| self.constructor(kind).sort == sort)
    }

    /// Tells schemas apart by all that compiled code relies on. It is the same on every machine.
    pub fn fingerprint(&self) -> u64 {
        const FNV_OFFSET: u64 = 0xCBF2_9CE4_8422_2325;
        const FNV_PRIME: u64 = 0x100_0000_01B3;
        let kinds: Vec<_> = self.constructors.iter().map(|it| (it.name, it.sort, &it.fields)).collect();
        let exports: Vec<_> = self.exports.iter().map(|it| (it.name, &it.parameters, it.result)).collect();
        let text = format!("{:?}", (self.root, &self.sorts, kinds, &self.supertypes, exports));
        text.bytes().fold(FNV_OFFSET, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(FNV_PRIME))
    }

    fn describe(&self, ty: FieldType) -> String {
        match ty {
            FieldType::Child(sort) | FieldType::Link(sort) => self.sort_name(sort).to_string(),
            FieldType::Children(sort) => format!("list {}", self.sort_name(sort)),
            FieldType::Int => "int".to_owned(),
            FieldType::Bool => "bool".to_owned(),
            FieldType::Text => "string".to_owned(),
        }
    }
}

/// The listing that `rabbit schema` prints.
impl fmt::Display for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "target {}\n\nroot : {}", self.target, self.sort_name(self.root))?;
        for (sort, name) in (0..).map(Sort).zip(&self.sorts) {
            writeln!(f, "\n{name} =")?;
            for constructor in self.kinds_of(sort).map(|kind| self.constructor(kind)) {
                let described = |&(name, ty): &(Symbol, FieldType)| format!("{name}: {}", self.describe(ty));
                let fields: Vec<String> = constructor.fields.iter().map(described).collect();
                write_doc(f, "  ", &constructor.doc)?;
                if fields.is_empty() {
                    writeln!(f, "  | {}", constructor.name)?;
                } else {
                    writeln!(f, "  | {}({})", constructor.name, fields.join(", "))?;
                }
            }
        }
        for supertype in &self.supertypes {
            let kinds: Vec<&str> =
                supertype.kinds.iter().map(|&it| self.constructor(it).name.as_str()).collect();
            let (name, sort) = (supertype.name, self.sort_name(supertype.sort));
            writeln!(f, "\n{name} : {sort} = {}", kinds.join(" | "))?;
        }
        for export in &self.exports {
            let parameters: Vec<String> = export.parameters.iter().map(|&ty| self.describe(ty)).collect();
            writeln!(f)?;
            write_doc(f, "", &export.doc)?;
            writeln!(f, "{} : {} -> {}", export.name, parameters.join(" * "), self.describe(export.result))?;
        }
        Ok(())
    }
}

fn write_doc(f: &mut fmt::Formatter<'_>, indent: &str, doc: &str) -> fmt::Result {
    let mut lines = doc.lines().flat_map(|line| values::wrapped(line, DOC_WIDTH));
    lines.try_for_each(|line| writeln!(f, "{indent}// {}", line.trim()))
}
