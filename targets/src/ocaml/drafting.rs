//! Drafts a model from an interface: its names, labels and arities, and the exceptions that it documents.
//!
//! A drafted function hands to unseen code each argument whose type may hold a function or mutable state.

use std::fmt::Write;

use rabbit_runtime::limits::with_stack;
use rabbit_runtime::source::Span;
use rustc_hash::FxHashSet;

use super::syntax::{Cst, Role, Rule, Syntax, Token};

const SCALARS: &[&str] = &["int", "char", "bool", "unit", "float", "string", "int32", "int64", "nativeint"];
const CONSTANT_EXCEPTIONS: &[&str] =
    &["Not_found", "Exit", "End_of_file", "Division_by_zero", "Empty", "Stack_overflow"];
const TEXT_EXCEPTIONS: &[&str] = &["Failure", "Invalid_argument", "Sys_error"];

struct Drafter<'a> {
    source: &'a str,
    output: String,
    /// The exceptions that the interface declares, by whether they have an argument.
    constant: FxHashSet<&'a str>,
    with_argument: FxHashSet<&'a str>,
    /// The predefined types that it declares again.
    own_types: FxHashSet<&'a str>,
}

/// `source` is the text of the file that `interface` was parsed from.
pub fn model(interface: &Syntax, source: &str) -> String {
    let (output, constant, with_argument, own_types) = Default::default();
    let mut drafter = Drafter { source, output, constant, with_argument, own_types };
    drafter.signature(interface.root(), "");
    drafter.output
}

impl<'a> Drafter<'a> {
    fn signature(&mut self, signature: Cst<'a>, indent: &str) {
        let mut unseen: Vec<&str> = Vec::new();
        for item in signature.children() {
            match item.rule() {
                Rule::ValueSpecification | Rule::External => unseen.extend(self.value(item, indent)),
                Rule::ModuleDefinition => {
                    unseen.extend(
                        item.all(Rule::ModuleBinding).filter_map(|binding| self.module(binding, indent)),
                    );
                }
                Rule::TypeDefinition
                | Rule::ExceptionDefinition
                | Rule::OpenModuleSignature
                | Rule::ModuleTypeDefinition => self.declaration(item, indent),
                Rule::IncludeModuleType | Rule::ClassDefinition | Rule::ItemExtension => unseen.push(".."),
                _ => {}
            }
        }
        for names in unseen.chunks(8) {
            self.line(indent, &format!("[@@@unseen \"{}\"]", names.join(" ")));
        }
    }

    /// These read the same in an implementation, unless they only substitute.
    fn declaration(&mut self, item: Cst<'a>, indent: &str) {
        if item.rule() == Rule::ExceptionDefinition {
            let declared =
                if item.first().has(Token::Of) { &mut self.with_argument } else { &mut self.constant };
            declared.insert(item.first().first().text());
        }
        self.own_types.extend(item.all(Rule::TypeBinding).map(|binding| binding.part(Role::Name).text()));
        if !item.has(Token::ColonEqual) && !item.all(Rule::TypeBinding).any(|it| it.has(Token::ColonEqual)) {
            self.line(indent, item.text());
        }
    }

    /// Returns the name of a module that is left unseen.
    fn module(&mut self, binding: Cst<'a>, indent: &str) -> Option<&'a str> {
        let name = binding.first().text();
        let is_plain = binding.find(Rule::ModuleParameter).is_none();
        match (binding.get(Role::Body), binding.get(Role::ModuleType)) {
            _ if binding.has(Token::ColonEqual) => {}
            (Some(alias), _) => self.line(indent, &format!("module {name} = {}", alias.text())),
            (None, Some(signature)) if is_plain && signature.rule() == Rule::Signature => {
                self.line(indent, &format!("module {name} = struct"));
                with_stack(|| self.signature(signature, &format!("{indent}  ")));
                self.line(indent, "end");
            }
            _ => return Some(name),
        }
        None
    }

    /// Returns the name of a value that is left unseen, because its type is not written as a function's.
    fn value(&mut self, item: Cst<'a>, indent: &str) -> Option<&'a str> {
        let mut ty = item.part(Role::Type);
        let (mut parameters, mut given) = (String::new(), Vec::new());
        for position in 1.. {
            while ty.rule() == Rule::PolymorphicType {
                ty = ty.last();
            }
            if ty.rule() != Rule::FunctionType {
                break;
            }
            let (label, domain) = labelled(ty.first());
            let is_scalar = self.is_scalar(domain);
            let name = if is_scalar { "_".to_owned() } else { format!("x{position}") };
            let _ = write!(parameters, " {label}{name}");
            given.extend((!is_scalar).then_some(name));
            ty = ty.last();
        }
        if parameters.is_empty() {
            return Some(item.first().name().as_str());
        }
        self.line(indent, &format!("let {}{parameters} =", item.first().text()));
        for exception in documented(self.source, item.span()) {
            let raise = self.raise(exception);
            self.line(indent, &format!("  if Prim.any_bool () then {raise};"));
        }
        let call = format!("Prim.unknown ({})", given.join(", "));
        let result = match self.scalar_name(ty) {
            Some("unit") => format!("let _ = {call} in ()"),
            Some("int" | "char") => format!("let _ = {call} in Prim.any_int ()"),
            Some(name @ ("bool" | "string")) => format!("let _ = {call} in Prim.any_{name} ()"),
            _ => call,
        };
        self.line(indent, &format!("  {result}"));
        None
    }

    /// An invalid argument is a broken precondition, and so a note.
    fn raise(&self, path: &str) -> String {
        let name = path.rsplit('.').next().unwrap_or(path);
        let cause = if name == "Invalid_argument" { "usage" } else { "raise" };
        let argument = match name {
            _ if self.with_argument.contains(name) => " (Prim.unknown ())",
            _ if self.constant.contains(name) || CONSTANT_EXCEPTIONS.contains(&name) => "",
            _ if TEXT_EXCEPTIONS.contains(&name) => " (Prim.any_string ())",
            _ => " (Prim.unknown ())",
        };
        format!("Prim.raise_as \"{cause}\" ({path}{argument})")
    }

    fn scalar_name(&self, ty: Cst<'a>) -> Option<&'a str> {
        Some(ty.text()).filter(|name| SCALARS.contains(name) && !self.own_types.contains(name))
    }

    fn is_scalar(&self, ty: Cst<'a>) -> bool {
        let is_container = |name: &str| ["list", "option"].contains(&name) && !self.own_types.contains(name);
        match ty.rule() {
            Rule::TupleType | Rule::ParenthesizedType => {
                ty.children().all(|it| with_stack(|| self.is_scalar(it)))
            }
            Rule::ConstructedType => {
                is_container(ty.last().text()) && with_stack(|| self.is_scalar(ty.first()))
            }
            _ => self.scalar_name(ty).is_some(),
        }
    }

    fn line(&mut self, indent: &str, text: &str) {
        let _ = writeln!(self.output, "{indent}{text}");
    }
}

/// How a parameter of this type starts, such as `?limit:`, and the type without its label.
fn labelled(domain: Cst) -> (String, Cst) {
    match domain.find(Rule::LabelName).filter(|_| domain.rule() != Rule::TupleType) {
        Some(label) if domain.has(Token::Question) => (format!("?{}:", label.text()), domain.last()),
        Some(label) => (format!("~{}:", label.text()), domain.last()),
        None => (String::new(), domain),
    }
}

/// The exceptions in the `@raise` tags of the comments that touch an item.
fn documented(source: &str, item: Span) -> Vec<&str> {
    let touches = |gap: &str| gap.matches('\n').count() <= 1;
    let (before, after) = (&source[..item.start as usize], &source[item.end as usize..]);
    let following = after.trim_start().strip_prefix("(**").and_then(|rest| Some(rest.split_once("*)")?.0));
    let following = following.filter(|_| touches(&after[..after.len() - after.trim_start().len()]));
    let preceding = before.trim_end().strip_suffix("*)").and_then(|rest| rest.rsplit_once("(**"));
    // A comment that also touches an earlier item is that item's, unless it stands alone on its lines after a gap.
    let is_own = |(earlier, _): &(&str, &str)| {
        let gap = &earlier[earlier.trim_end().len()..];
        let starts_signature = earlier.trim_end().is_empty() || earlier.trim_end().ends_with("sig");
        touches(&before[before.trim_end().len()..])
            && (starts_signature || !touches(gap) || following.is_none())
    };
    let comments = preceding.filter(is_own).map(|(_, comment)| comment).into_iter().chain(following);
    let tags = comments.flat_map(|comment| comment.split("@raise").skip(1));
    let is_in_path = |letter: char| letter.is_alphanumeric() || "_.'".contains(letter);
    let named = tags
        .filter_map(|tag| tag.trim_start_matches('s').split(|it| !is_in_path(it)).find(|it| !it.is_empty()));
    let is_constructor =
        |path: &&str| path.split('.').all(|name| name.starts_with(|it: char| it.is_ascii_uppercase()));
    named.map(|path| path.trim_end_matches('.')).filter(is_constructor).collect()
}
