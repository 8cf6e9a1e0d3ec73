//! What the names and literals of a grammar stand for.

use std::collections::HashMap;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::tree::{FieldType, Schema, Sort};

use crate::definition::{Atom, Grammar, Word};
use crate::productions::{Form, Symbol, Terminal};

pub struct Vocabulary<'a> {
    pub terminals: Vec<Terminal>,
    /// Of each declared rule.
    pub sorts: Vec<Sort>,
    names: HashMap<&'a str, (Symbol, &'a Word)>,
    literals: HashMap<&'a str, usize>,
    constructor_levels: HashMap<&'a str, usize>,
}

impl<'a> Vocabulary<'a> {
    /// Also gives a schema that has the sorts, and no constructors yet.
    pub fn new(grammar: &'a Grammar, errors: &mut Vec<Diagnostic>) -> (Self, Schema) {
        let mut vocabulary = Vocabulary {
            terminals: Vec::new(),
            sorts: Vec::new(),
            names: HashMap::new(),
            literals: HashMap::new(),
            constructor_levels: HashMap::new(),
        };
        for token in &grammar.tokens {
            let symbol = Symbol::Terminal(vocabulary.terminals.len());
            vocabulary.terminals.push(Terminal { form: Form::Token(token.clone()), level: None });
            errors.extend(vocabulary.declare(&token.name, symbol).err());
        }
        let mut sorts: Vec<&str> = Vec::new();
        for (position, rule) in grammar.rules.iter().enumerate() {
            errors.extend(vocabulary.declare(&rule.name, Symbol::Rule(position)).err());
            let name = rule.sort().text.as_str();
            let sort = sorts.iter().position(|&known| known == name).unwrap_or(sorts.len());
            sorts.extend((sort == sorts.len()).then_some(name));
            vocabulary.sorts.push(Sort(sort as u16));
        }
        (vocabulary, Schema::new(&grammar.name.text, &sorts))
    }

    fn declare(&mut self, name: &'a Word, symbol: Symbol) -> Result<(), Diagnostic> {
        let Some((_, first)) = self.names.get(name.text.as_str()) else {
            self.names.insert(&name.text, (symbol, name));
            return Ok(());
        };
        let error =
            Diagnostic::error("duplicate-name", format!("the grammar declares `{}` twice", name.text));
        Err(error.at(name.span).label(first.span, "first declared here"))
    }

    pub fn resolve(&mut self, atom: &'a Atom) -> Result<Symbol, Diagnostic> {
        match atom {
            Atom::Literal(word) => self.literal(word),
            Atom::Name(name) => {
                self.names.get(name.text.as_str()).map(|&(symbol, _)| symbol).ok_or_else(|| {
                    let message = format!("the grammar has no rule or token named `{}`", name.text);
                    let help = format!("a keyword is written in quotes: \"{}\"", name.text);
                    Diagnostic::error("unknown-name", message).at(name.span).help(help)
                })
            }
        }
    }

    pub fn literal(&mut self, word: &'a Word) -> Result<Symbol, Diagnostic> {
        if word.text.is_empty() {
            return Err(Diagnostic::error("grammar", "a literal cannot be empty").at(word.span));
        }
        let terminal = *self.literals.entry(&word.text).or_insert_with(|| {
            self.terminals.push(Terminal { form: Form::Literal(word.text.clone()), level: None });
            self.terminals.len() - 1
        });
        Ok(Symbol::Terminal(terminal))
    }

    /// The type of a symbol's value. A literal has none.
    pub fn value_of(&self, symbol: Symbol) -> Option<FieldType> {
        match symbol {
            Symbol::Rule(rule) => Some(FieldType::Child(self.sorts[rule])),
            Symbol::Terminal(terminal) => match &self.terminals[terminal].form {
                Form::Literal(_) => None,
                Form::Token(token) => Some(if token.is_int { FieldType::Int } else { FieldType::Text }),
            },
        }
    }

    /// Gives `member` the precedence `level`.
    pub fn rank(&mut self, member: &'a Atom, level: usize, grammar: &Grammar) -> Result<(), Diagnostic> {
        let word = member.word();
        let mut alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
        let is_constructor = alternatives.any(|it| it.builds_node() && it.result.text == word.text);
        let earlier = match self.resolve(member) {
            Ok(Symbol::Terminal(terminal)) => self.terminals[terminal].level.replace(level),
            _ if is_constructor => self.constructor_levels.insert(&word.text, level),
            _ => {
                let message = format!("`{}` is no literal, token or constructor of the grammar", word.text);
                return Err(Diagnostic::error("unknown-name", message).at(word.span));
            }
        };
        let twice = format!("`{}` is given a precedence twice", word.text);
        earlier.map_or(Ok(()), |_| Err(Diagnostic::error("grammar", twice).at(word.span)))
    }

    pub fn level_of(&self, constructor: &Word) -> Option<usize> {
        self.constructor_levels.get(constructor.text.as_str()).copied()
    }
}
