//! The constructors and fields of the program's own types, and which of them hold only plain data.
//!
//! Plain data is numbers, strings and values of the program's own variants and records, alone or in tuples,
//! lists and options. Type names are looked up by their spelling, and a doubtful one is not plain.

use std::collections::{BTreeMap, BTreeSet};

use rabbit_runtime::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

use super::project::Project;
use super::syntax::{Cst, Role, Rule, Syntax, Token};

const SCALARS: [&str; 10] =
    ["int", "char", "bool", "unit", "float", "string", "bytes", "int32", "int64", "nativeint"];
const CONTAINERS: [&str; 2] = ["list", "option"];
/// These are built in or modelled, so a type that reuses one cannot be told from the library's.
const SHARED_MEMBERS: [&str; 8] = ["contents", "Some", "None", "::", "[]", "()", "true", "false"];
/// How many parts of a type, and of the abbreviations in it, are looked at.
const MAX_STEPS: u32 = 500;

/// Each name, and whether every constructor or field of that name holds only plain data.
pub fn of(project: &Project, units: &BTreeSet<usize>, models: &[&Syntax]) -> BTreeMap<Symbol, bool> {
    let mut types = Types::default();
    for &number in units {
        let (unit, qualified) = (&project.units[number], project.layout.qualified_name(number));
        let module = Symbol::new(qualified.as_str().rsplit('.').next().unwrap_or_default());
        for (syntax, is_interface) in [(&unit.implementations, false), (&unit.interfaces, true)] {
            syntax.iter().for_each(|syntax| types.add_file(syntax.root(), module, is_interface));
        }
    }
    let mut members = BTreeMap::new();
    for declaration in types.by_name.values().flatten() {
        for member in declaration.members() {
            let is_plain = member
                .children()
                .skip(1)
                .all(|part| types.is_plain(part, &declaration.path, &mut Inquiry::default()));
            *members.entry(member.first().name()).or_insert(true) &= is_plain;
        }
    }
    // A library's member of the same name, such as `Arg.Unit`, may hold anything.
    let modelled = models.iter().flat_map(|syntax| syntax.nodes());
    for member in modelled.filter(|&node| is_member(node)) {
        members.entry(member.first().name()).and_modify(|is_plain| *is_plain = false);
    }
    members.retain(|name, _| !SHARED_MEMBERS.contains(&name.as_str()));
    members
}

fn is_member(node: Cst) -> bool {
    matches!(node.rule(), Rule::ConstructorDeclaration | Rule::FieldDeclaration)
}

/// Whether a variant or a record can be told from every library's.
fn has_own_members(body: Cst) -> bool {
    body.children().all(|member| !SHARED_MEMBERS.contains(&member.first().name().as_str()))
}

#[derive(Default)]
struct Types<'a> {
    by_name: FxHashMap<Symbol, Vec<Declaration<'a>>>,
}

/// The question whether one type is plain.
#[derive(Default)]
struct Inquiry<'a> {
    steps: u32,
    visited: FxHashSet<Cst<'a>>,
}

struct Declaration<'a> {
    binding: Cst<'a>,
    /// The modules around it, its file first.
    path: Vec<Symbol>,
}

impl<'a> Declaration<'a> {
    fn is_abbreviation(&self) -> bool {
        !self
            .definition()
            .is_some_and(|it| matches!(it.rule(), Rule::VariantDeclaration | Rule::RecordDeclaration))
    }

    fn definition(&self) -> Option<Cst<'a>> {
        self.binding.get(Role::Synonym).or(self.binding.get(Role::Body))
    }

    /// An abbreviation cannot mention itself, so in `type nonrec t = t` the name means another.
    fn is_around(&self, ty: Cst) -> bool {
        self.binding.contains(ty)
    }

    /// None if the type repeats another, which may be a library's.
    fn members(&self) -> Vec<Cst<'a>> {
        let mut pending: Vec<Cst> = self.binding.each(Role::Body).collect();
        let mut members = Vec::new();
        while let Some(node) = pending.pop().filter(|_| self.binding.get(Role::Synonym).is_none()) {
            if is_member(node) {
                members.push(node);
            }
            pending.extend(node.children());
        }
        members
    }
}

impl<'a> Types<'a> {
    fn add_file(&mut self, root: Cst<'a>, module: Symbol, is_interface: bool) {
        let mut path = vec![module];
        let mut pending = vec![(root, path.len())];
        while let Some((node, depth)) = pending.pop() {
            path.truncate(depth);
            match node.rule() {
                Rule::ModuleBinding => path.push(node.first().name()),
                // What an interface leaves abstract, its implementation declares.
                Rule::TypeBinding if is_interface && node.get(Role::Body).is_none() => {}
                Rule::TypeBinding if !node.has(Token::PlusEqual) => {
                    let declaration = Declaration { binding: node, path: path.clone() };
                    self.by_name.entry(node.part(Role::Name).name()).or_default().push(declaration);
                }
                _ => {}
            }
            pending.extend(node.children().map(|child| (child, path.len())));
        }
    }

    fn is_plain(&self, ty: Cst<'a>, path: &[Symbol], inquiry: &mut Inquiry<'a>) -> bool {
        inquiry.steps += 1;
        if inquiry.steps > MAX_STEPS {
            return false;
        }
        match ty.rule() {
            // An inline record is a value of the program's own.
            Rule::RecordDeclaration => has_own_members(ty),
            Rule::TupleType | Rule::ParenthesizedType => {
                ty.children().all(|part| self.is_plain(part, path, inquiry))
            }
            Rule::ConstructedType if self.is_built_in(ty.last(), &CONTAINERS) => {
                self.is_plain(ty.first(), path, inquiry)
            }
            Rule::ConstructedType => self.is_plain(ty.last(), path, inquiry),
            Rule::TypeConstructorPath if self.is_built_in(ty, &SCALARS) => true,
            Rule::TypeConstructorPath => {
                let mut meant = self.meant_by(ty, path);
                meant.retain(|declaration| !declaration.is_around(ty) || !declaration.is_abbreviation());
                !meant.is_empty()
                    && meant.into_iter().all(|declaration| self.declares_plain(declaration, inquiry))
            }
            _ => false,
        }
    }

    fn is_built_in(&self, name: Cst, names: &[&str]) -> bool {
        name.qualifier().is_none()
            && names.contains(&name.name().as_str())
            && !self.by_name.contains_key(&name.name())
    }

    /// Every declaration that a name could refer to.
    fn meant_by(&self, name: Cst, path: &[Symbol]) -> Vec<&Declaration<'a>> {
        let all = self.by_name.get(&name.name()).into_iter().flatten();
        if let Some(module) = name.qualifier() {
            return all.filter(|it| it.path.last() == Some(&module.name())).collect();
        }
        let around: Vec<_> = all.clone().filter(|it| path.starts_with(&it.path)).collect();
        // Otherwise it comes from an `open` or an `include`, and any library may have a `t`.
        if around.is_empty() && name.name().as_str() != "t" { all.collect() } else { around }
    }

    fn declares_plain(&self, declaration: &Declaration<'a>, inquiry: &mut Inquiry<'a>) -> bool {
        // If it is not plain, its first visit finds that out.
        if !inquiry.visited.insert(declaration.binding) {
            return true;
        }
        declaration.definition().is_some_and(|body| match declaration.is_abbreviation() {
            true => self.is_plain(body, &declaration.path, inquiry),
            false => has_own_members(body),
        })
    }
}
