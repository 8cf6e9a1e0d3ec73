//! Checks a grammar, derives its schema, and spells it out as plain productions.
//!
//! An alternative is copied for each choice of its optional parts. An empty rule for each would make the
//! parser decide that a part is absent before it has seen enough, which is a conflict that the author never wrote.

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::{FieldType, Kind, Schema, Sort};

use crate::definition::{Alternative, Grammar, Part, Repeat, Word};
use crate::productions::{Build, Production, Productions, Source, Symbol};
use crate::vocabulary::Vocabulary;

const MAX_OPTIONAL_PARTS: usize = 8;

/// Keeps the tables small, and the numbers of sorts and kinds within their 16 bits.
const MAX_PRODUCTIONS: usize = 10_000;

pub fn expand(grammar: &Grammar) -> Result<(Schema, Productions), Vec<Diagnostic>> {
    if grammar.rules.is_empty() {
        return Err(vec![error("this grammar has no rules", grammar.name.span)]);
    }
    let mut errors = Vec::new();
    let (mut vocabulary, schema) = Vocabulary::new(grammar, &mut errors);
    for (position, level) in grammar.levels.iter().enumerate() {
        errors.extend(level.members.iter().filter_map(|it| vocabulary.rank(it, position, grammar).err()));
    }
    let mut expander =
        Expander { vocabulary, schema, first_uses: Vec::new(), lists: Vec::new(), productions: Vec::new() };
    for (position, rule) in grammar.rules.iter().enumerate() {
        for alternative in &rule.alternatives {
            errors.extend(expander.alternative(position, alternative).err());
            if expander.productions.len() > MAX_PRODUCTIONS {
                let message = format!("this grammar has more than {MAX_PRODUCTIONS} productions");
                return Err(vec![Diagnostic::error("limit", message).at(grammar.name.span)]);
            }
        }
    }
    let productions = Productions {
        terminals: expander.vocabulary.terminals,
        rule_count: grammar.rules.len() + expander.lists.len(),
        list: expander.productions,
    };
    if errors.is_empty() {
        let endless = grammar.rules.iter().zip(productions.finite_rules()).filter(|(_, finite)| !finite);
        errors.extend(endless.map(|(rule, _)| {
            error(format!("no finite text is a `{}`", rule.name.text), rule.name.span)
                .help("give it an alternative that does not lead back to it")
        }));
    }
    if errors.is_empty() { Ok((expander.schema, productions)) } else { Err(errors) }
}

struct Expander<'a> {
    vocabulary: Vocabulary<'a>,
    schema: Schema,
    /// Of each constructor.
    first_uses: Vec<Span>,
    /// The item and the separator of each rule that stands for a repeated part.
    lists: Vec<(Vec<Symbol>, Option<Symbol>)>,
    productions: Vec<Production>,
}

/// A part, with its names resolved.
struct Piece {
    symbols: Vec<Symbol>,
    may_be_absent: bool,
    field: Option<PieceField>,
}

struct PieceField {
    name: String,
    ty: FieldType,
    /// Its value when the piece is present, by position in the piece.
    source: Source,
}

impl<'a> Expander<'a> {
    fn alternative(&mut self, rule: usize, alternative: &'a Alternative) -> Result<(), Diagnostic> {
        let pieces: Vec<Piece> =
            alternative.parts.iter().map(|part| self.piece(part)).collect::<Result<_, _>>()?;
        let optional = pieces.iter().filter(|piece| piece.may_be_absent).count();
        if optional > MAX_OPTIONAL_PARTS {
            let message = format!("this alternative has more than {MAX_OPTIONAL_PARTS} optional parts");
            return Err(error(message, alternative.span).help("move some of them to a rule of their own"));
        }
        let fields = field_list(&pieces);
        let sort = self.vocabulary.sorts[rule];
        let kind = match alternative.builds_node() {
            true => Some(self.constructor(&alternative.result, sort, &fields)?),
            false => self.check_passed_on(&alternative.result, sort, &fields).map(|()| None)?,
        };
        for absences in 0..1 << optional {
            let (symbols, sources) = choose(&pieces, absences);
            let build = match kind {
                Some(kind) => Build::Node(kind, sources),
                None => Build::Value(sources[0]),
            };
            let level = self.vocabulary.level_of(&alternative.result);
            self.productions.push(Production { rule, symbols, level, build, span: alternative.span });
        }
        Ok(())
    }

    fn piece(&mut self, part: &'a Part) -> Result<Piece, Diagnostic> {
        let mut symbols: Vec<Symbol> =
            part.atoms.iter().map(|atom| self.vocabulary.resolve(atom)).collect::<Result<_, _>>()?;
        let values: Vec<(usize, FieldType)> =
            (0..symbols.len()).filter_map(|at| Some((at, self.vocabulary.value_of(symbols[at])?))).collect();
        let named = |at: usize, ty, source| {
            let default = || part.atoms[at].word().text.to_lowercase();
            let name = part.label.as_ref().map_or_else(default, |label| label.text.clone());
            Some(PieceField { name, ty, source })
        };
        let field = match (values.as_slice(), &part.repeat) {
            ([], Repeat::Optional) if part.label.is_some() => named(0, FieldType::Bool, Source::Flag(true)),
            ([], Repeat::Once | Repeat::Optional) if part.label.is_none() => None,
            ([], _) => {
                let help = "make a node of it with a rule, or a `bool` with a label and `?`";
                return Err(error("a literal has no value to name or to repeat", part.span).help(help));
            }
            (&[(at, ty)], Repeat::Once) => named(at, ty, Source::At(at)),
            (&[(at, FieldType::Child(sort))], Repeat::Optional) => {
                named(at, FieldType::Children(sort), Source::ListOf(at))
            }
            (&[(at, FieldType::Child(sort))], Repeat::Many { separator, .. }) => {
                let separator = separator.as_ref().map(|it| self.vocabulary.literal(it)).transpose()?;
                symbols = vec![self.list(symbols, at, separator, part.span)];
                named(at, FieldType::Children(sort), Source::At(0))
            }
            (&[(at, _)], _) => {
                let token = &part.atoms[at].word().text;
                let help = format!("make a node of it with a rule, such as `item = {token} => Item`");
                return Err(error("a token cannot be optional or repeated", part.span).help(help));
            }
            _ => {
                let help = "make a node of them with a rule of their own";
                return Err(error("a group holds at most one rule or token", part.span).help(help));
            }
        };
        Ok(Piece { symbols, may_be_absent: part.may_be_absent(), field })
    }

    /// The rule for one or more of `item`. Equal lists share one, or they would conflict with each other.
    fn list(&mut self, item: Vec<Symbol>, value: usize, separator: Option<Symbol>, span: Span) -> Symbol {
        let known = self.lists.iter().position(|list| list.0 == item && list.1 == separator);
        let rule = self.vocabulary.sorts.len() + known.unwrap_or(self.lists.len());
        if known.is_none() {
            let mut longer: Vec<Symbol> = [Symbol::Rule(rule)].into_iter().chain(separator).collect();
            let append = Build::Append(longer.len() + value);
            longer.extend(&item);
            for (symbols, build) in [(item.clone(), Build::Value(Source::ListOf(value))), (longer, append)] {
                self.productions.push(Production { rule, symbols, level: None, build, span });
            }
            self.lists.push((item, separator));
        }
        Symbol::Rule(rule)
    }

    fn constructor(&mut self, name: &Word, sort: Sort, fields: &Fields) -> Result<Kind, Diagnostic> {
        let Some(kind) = self.schema.find_kind(&name.text) else {
            let fields: Vec<_> = fields.iter().map(|(name, ty)| (name.as_str(), *ty)).collect();
            self.first_uses.push(name.span);
            return Ok(self.schema.declare(sort, &name.text, &fields, ""));
        };
        let first = self.schema.constructor(kind);
        if first.sort == sort && first.fields.iter().map(|it| it.1).eq(fields.iter().map(|it| it.1)) {
            return Ok(kind);
        }
        let difference = if first.sort == sort { "other fields" } else { "another sort" };
        let message = format!("`{}` has {difference} here than where it is first built", name.text);
        Err(error(message, name.span).label(self.first_uses[kind.0 as usize], "first built here"))
    }

    fn check_passed_on(&self, result: &Word, sort: Sort, fields: &Fields) -> Result<(), Diagnostic> {
        let wanted = self.schema.sort_name(sort);
        match fields {
            [(name, ty)] if *name == result.text && *ty == FieldType::Child(sort) => Ok(()),
            [(name, FieldType::Child(_))] if *name == result.text => {
                Err(error(format!("`{name}` is not of this rule's sort, `{wanted}`"), result.span)
                    .help(format!("a rule shares that sort if it is declared as `rule : {wanted} = ...`")))
            }
            _ => {
                Err(error(format!("`{}` is not the one node of this alternative", result.text), result.span)
                    .help("a constructor's name starts with a capital"))
            }
        }
    }
}

type Fields = [(String, FieldType)];

/// A name that is taken gets a number.
fn field_list(pieces: &[Piece]) -> Vec<(String, FieldType)> {
    let fields: Vec<&PieceField> = pieces.iter().filter_map(|piece| piece.field.as_ref()).collect();
    let numbered = fields.iter().enumerate().map(|(position, field)| {
        match fields[..position].iter().filter(|earlier| earlier.name == field.name).count() {
            0 => (field.name.clone(), field.ty),
            count => (format!("{}{}", field.name, count + 1), field.ty),
        }
    });
    numbered.collect()
}

/// One production's symbols, and the sources of its fields. `absences` has a bit for each optional piece.
fn choose(pieces: &[Piece], mut absences: u32) -> (Vec<Symbol>, Vec<Source>) {
    let (mut symbols, mut sources) = (Vec::new(), Vec::new());
    for piece in pieces {
        let is_absent = piece.may_be_absent && absences & 1 == 1;
        absences >>= u32::from(piece.may_be_absent);
        sources.extend(piece.field.as_ref().map(|field| match field.source {
            Source::Flag(_) => Source::Flag(!is_absent),
            Source::At(at) if !is_absent => Source::At(symbols.len() + at),
            Source::ListOf(at) if !is_absent => Source::ListOf(symbols.len() + at),
            _ => Source::EmptyList,
        }));
        if !is_absent {
            symbols.extend(&piece.symbols);
        }
    }
    (symbols, sources)
}

fn error(message: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::error("grammar", message).at(span)
}
