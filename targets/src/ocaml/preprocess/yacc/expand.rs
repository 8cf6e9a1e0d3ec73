//! Resolves names, and makes a nonterminal for each use of a rule with distinct arguments.
//! Only what the start symbols reach is kept.

use std::collections::{HashMap, HashSet};

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::super::code::{DEEPEST, error_at};
use super::grammar::{Grammar, Production, Rule, Symbol};

/// Arguments can grow without end. The grammar of OCaml has about a thousand nonterminals.
const MOST_NONTERMINALS: usize = 50_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Resolved<'a> {
    Token(&'a str),
    /// The token `error`.
    Error,
    /// A name that has a precedence and nothing else.
    Absent,
    Nonterminal(usize),
}

pub struct Nonterminal<'a> {
    pub name: &'a str,
    /// Of its rule or, for one of the standard library, of its first use.
    pub place: Span,
    pub is_inline: bool,
    pub alternatives: Vec<Alternative<'a>>,
    /// The key of its rules, and their arguments.
    instance: (Scope, Vec<Resolved<'a>>),
    depth: usize,
}

pub struct Alternative<'a> {
    pub file: usize,
    pub production: &'a Production,
    pub symbols: Vec<Resolved<'a>>,
}

pub struct Expansion<'a> {
    /// One that is only the argument of another has no alternatives.
    pub nonterminals: Vec<Nonterminal<'a>>,
    pub starts: Vec<(&'a Symbol, Resolved<'a>)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Scope {
    Public,
    File(usize),
}

struct Expander<'a> {
    library: usize,
    terminals: HashMap<&'a str, Resolved<'a>>,
    rules: HashMap<(Scope, &'a str), Vec<(usize, &'a Rule)>>,
    known: HashMap<(&'a str, Scope, Vec<Resolved<'a>>), usize>,
    nonterminals: Vec<Nonterminal<'a>>,
}

/// Where a symbol is written.
struct Context<'a> {
    file: usize,
    parameters: HashMap<&'a str, Resolved<'a>>,
    /// The place of the nonterminal that is being expanded.
    place: Span,
}

/// The last file is the standard library.
pub fn expand(files: &[Grammar]) -> Result<Expansion<'_>, Diagnostic> {
    let mut expander = Expander::new(files);
    let mut starts: Vec<(&Symbol, Resolved)> = Vec::new();
    for (file, grammar) in files.iter().enumerate() {
        for start in &grammar.starts {
            let context = Context { file, parameters: HashMap::new(), place: start.place };
            if starts.iter().all(|(known, _)| known.name != start.name) {
                starts.push((start, expander.resolve(start, &context)?));
            }
        }
    }
    let mut pending: Vec<Resolved> = starts.iter().map(|&(_, symbol)| symbol).collect();
    while let Some(symbol) = pending.pop() {
        if let Resolved::Nonterminal(index) = symbol
            && expander.nonterminals[index].alternatives.is_empty()
        {
            let alternatives = expander.alternatives(index)?;
            pending.extend(alternatives.iter().flat_map(|alternative| &alternative.symbols));
            expander.nonterminals[index].alternatives = alternatives;
        }
    }
    Ok(Expansion { nonterminals: expander.nonterminals, starts })
}

impl<'a> Expander<'a> {
    fn new(files: &'a [Grammar]) -> Self {
        let mut terminals = HashMap::from([("error", Resolved::Error)]);
        for name in files.iter().flat_map(|grammar| &grammar.precedences) {
            terminals.entry(name).or_insert(Resolved::Absent);
        }
        for terminal in files.iter().flat_map(|grammar| &grammar.terminals) {
            for name in std::iter::once(&terminal.name).chain(&terminal.alias) {
                terminals.insert(name, Resolved::Token(&terminal.name));
            }
        }
        let starts: HashSet<&String> = files.iter().flat_map(|it| &it.starts).map(|it| &it.name).collect();
        let library = files.len() - 1;
        let mut rules: HashMap<_, Vec<_>> = HashMap::new();
        for (file, grammar) in files.iter().enumerate() {
            for rule in &grammar.rules {
                let is_public = file != library && (rule.is_public || starts.contains(&rule.name));
                let scope = if is_public { Scope::Public } else { Scope::File(file) };
                rules.entry((scope, rule.name.as_str())).or_default().push((file, rule));
            }
        }
        Expander { library, terminals, rules, known: HashMap::new(), nonterminals: Vec::new() }
    }

    fn alternatives(&mut self, index: usize) -> Result<Vec<Alternative<'a>>, Diagnostic> {
        let Nonterminal { name, place, .. } = self.nonterminals[index];
        let (scope, arguments) = self.nonterminals[index].instance.clone();
        let mut alternatives = Vec::new();
        for (file, rule) in self.rules[&(scope, name)].clone() {
            if rule.parameters.len() != arguments.len() {
                let (wanted, given) = (rule.parameters.len(), arguments.len());
                return Err(error_at(
                    place,
                    format!("`{name}` takes {wanted} argument(s), and is given {given}"),
                ));
            }
            let parameters = rule.parameters.iter().map(String::as_str).zip(arguments.clone()).collect();
            let context = Context { file, parameters, place };
            for production in &rule.productions {
                let symbols = production.producers.iter().map(|it| self.resolve(&it.symbol, &context));
                alternatives.push(Alternative {
                    file,
                    production,
                    symbols: symbols.collect::<Result<_, _>>()?,
                });
            }
        }
        Ok(alternatives)
    }

    fn resolve(&mut self, symbol: &'a Symbol, context: &Context<'a>) -> Result<Resolved<'a>, Diagnostic> {
        let name = symbol.name.as_str();
        let place = if context.file == self.library { context.place } else { symbol.place };
        let arguments = symbol.arguments.iter().map(|argument| self.resolve(argument, context));
        let arguments: Vec<Resolved> = arguments.collect::<Result<_, _>>()?;
        let terminal = match context.parameters.get(name) {
            Some(&Resolved::Nonterminal(index)) if !arguments.is_empty() => {
                let Nonterminal { name, instance: (scope, _), .. } = self.nonterminals[index];
                return self.instance(name, scope, arguments, place);
            }
            Some(&argument) => argument,
            None => {
                let scopes = [Scope::File(context.file), Scope::Public, Scope::File(self.library)];
                if let Some(scope) = scopes.into_iter().find(|&it| self.rules.contains_key(&(it, name))) {
                    return self.instance(name, scope, arguments, place);
                }
                let unknown = || error_at(place, format!("`{name}` is neither a token nor a rule"));
                *self.terminals.get(name).ok_or_else(unknown)?
            }
        };
        if arguments.is_empty() { Ok(terminal) } else { Err(error_at(place, "a token takes no arguments")) }
    }

    fn instance(
        &mut self,
        name: &'a str,
        scope: Scope,
        arguments: Vec<Resolved<'a>>,
        used_at: Span,
    ) -> Result<Resolved<'a>, Diagnostic> {
        let index = *self.known.entry((name, scope, arguments.clone())).or_insert(self.nonterminals.len());
        if index < self.nonterminals.len() {
            return Ok(Resolved::Nonterminal(index));
        }
        let depth_of = |argument: &Resolved| match *argument {
            Resolved::Nonterminal(index) => self.nonterminals[index].depth + 1,
            _ => 0,
        };
        let depth = arguments.iter().map(depth_of).max().unwrap_or(0);
        if depth > DEEPEST || index == MOST_NONTERMINALS {
            return Err(error_at(used_at, format!("the arguments of `{name}` grow without end")));
        }
        let (file, rule) = self.rules[&(scope, name)][0];
        self.nonterminals.push(Nonterminal {
            name,
            place: if file == self.library { used_at } else { rule.place },
            is_inline: rule.is_inline,
            alternatives: Vec::new(),
            instance: (scope, arguments),
            depth,
        });
        Ok(Resolved::Nonterminal(index))
    }
}
