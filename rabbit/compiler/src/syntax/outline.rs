//! Files, analyses and their members, as the compiler reads them.
//!
//! The forms of [`ast`](super::ast) are public and never change, so this is where the language grows.

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::ast::{self, ConstraintSet, Declaration, Name, Signature, Term};

pub struct File {
    pub target: Option<Name>,
    pub programs_apart: bool,
    pub items: Vec<Item>,
}

pub enum Item {
    ImportFile(Name),
    ImportBundled(Name),
    Analysis {
        name: Name,
        parameters: Vec<(Name, Signature)>,
        body: Analysis,
    },
    /// `extend A with ana ... end`
    Extension(Name, Vec<Member>),
    Signature {
        name: Name,
        body: Signature,
    },
    Member(Box<Member>),
}

pub enum Analysis {
    Body(Vec<Member>, Span),
    Named(Name),
    Instance(Name, Vec<Analysis>, Span),
}

pub struct Member {
    pub is_private: bool,
    pub kind: MemberKind,
    pub span: Span,
}

pub enum MemberKind {
    Declaration(Box<Declaration>),
    /// `extend S with var = ... rhs = ...`
    Extension(Name, ConstraintSet),
    /// `saturate X, Y with group | group ...`
    Saturation(Vec<Name>, Vec<Group>),
}

/// `past limit of pattern => stand_in, members`
pub struct Group {
    pub limit: usize,
    pub pattern: Term,
    pub stand_in: Term,
    pub members: Option<Term>,
}

impl Member {
    pub fn declaration(&self) -> Option<&Declaration> {
        match &self.kind {
            MemberKind::Declaration(declaration) => Some(declaration),
            _ => None,
        }
    }

    fn into_public(self) -> Result<Declaration, Diagnostic> {
        match self.kind {
            MemberKind::Declaration(declaration) => Ok(*declaration),
            _ => Err(has_no_public_form(self.span)),
        }
    }
}

impl File {
    pub fn into_public(self) -> Result<ast::File, Diagnostic> {
        let items = self.items.into_iter().map(Item::into_public).collect::<Result<_, _>>()?;
        Ok(ast::File { target: self.target, items })
    }
}

impl Item {
    fn into_public(self) -> Result<ast::Item, Diagnostic> {
        Ok(match self {
            Item::ImportFile(name) => ast::Item::ImportFile(name),
            Item::ImportBundled(name) => ast::Item::ImportBundled(name),
            Item::Analysis { name, parameters, body } => {
                ast::Item::Analysis { name, parameters, body: body.into_public()? }
            }
            Item::Extension(name, _) => return Err(has_no_public_form(name.span)),
            Item::Signature { name, body } => ast::Item::Signature { name, body },
            Item::Member(member) => ast::Item::Declaration(member.into_public()?),
        })
    }
}

impl Analysis {
    fn into_public(self) -> Result<ast::Analysis, Diagnostic> {
        Ok(match self {
            Analysis::Body(members, span) => ast::Analysis::Body(
                members.into_iter().map(Member::into_public).collect::<Result<_, _>>()?,
                span,
            ),
            Analysis::Named(name) => ast::Analysis::Named(name),
            Analysis::Instance(name, arguments, span) => {
                let arguments = arguments.into_iter().map(Analysis::into_public).collect::<Result<_, _>>()?;
                ast::Analysis::Instance(name, arguments, span)
            }
        })
    }
}

fn has_no_public_form(span: Span) -> Diagnostic {
    let error =
        Diagnostic::error("unsupported", "the public syntax tree has no form for `extend` or `saturate`");
    error.at(span).help("`rabbit_compiler::compile` reads the whole language")
}
