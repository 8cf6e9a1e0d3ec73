//! Parses an `.mly` file. One parser serves both generators, and notes what only Menhir would take.

use rabbit_runtime::diagnostic::Diagnostic;

use super::super::Mapped;
use super::super::tokens::{Kind, Tokens};
use super::grammar::{Grammar, Symbol, Terminal};
use super::split::split;

pub struct Reader<'a> {
    pub tokens: Tokens<'a>,
    pub grammar: Grammar,
    /// Those of the rule that is being read.
    pub parameters: Vec<String>,
}

pub fn read(source: &Mapped) -> Result<Grammar, Diagnostic> {
    let (tokens, trailer) = split(source)?;
    let mut reader =
        Reader { tokens, grammar: Grammar { trailer, ..Grammar::default() }, parameters: Vec::new() };
    while !reader.tokens.eat("%%") {
        reader.declaration()?;
    }
    while reader.tokens.kind() != Kind::End {
        if !reader.tokens.eat(";") {
            reader.rule()?;
        }
    }
    Ok(reader.grammar)
}

impl Reader<'_> {
    fn declaration(&mut self) -> Result<(), Diagnostic> {
        if let Some(header) = self.tokens.take(Kind::Header) {
            self.grammar.headers.push(header.inside());
        } else if self.tokens.eat("%token") || self.tokens.eat("%term") {
            self.terminals();
        } else if self.tokens.eat("%start") {
            self.grammar.needs_menhir |= self.tokens.take(Kind::Angled).is_some();
            let names = self.names();
            self.grammar.starts.extend(names);
        } else if ["%left", "%right", "%nonassoc", "%binary"].iter().any(|keyword| self.tokens.eat(keyword)) {
            let names = self.names();
            self.grammar.precedences.extend(names.into_iter().map(|symbol| symbol.name));
        } else if self.tokens.eat("%parameter") {
            let parameter = self.tokens.require(Kind::Angled, "`<Name : signature>`")?;
            self.grammar.parameters.push(parameter.inside());
            self.grammar.needs_menhir = true;
        } else if self.tokens.eat("%type") {
            self.names();
        } else if ["%on_error_reduce", "%attribute", "%"].iter().any(|keyword| self.tokens.eat(keyword)) {
            self.names();
            self.grammar.needs_menhir = true;
        } else if !self.tokens.eat(";") {
            return Err(self.tokens.expected("a declaration or `%%`"));
        }
        Ok(())
    }

    fn terminals(&mut self) {
        let payload = self.tokens.take(Kind::Angled).map(|payload| payload.inside());
        let first = self.grammar.terminals.len();
        for Symbol { name, place, .. } in self.names() {
            if !name.starts_with('"') {
                self.grammar.terminals.push(Terminal { name, alias: None, payload: payload.clone(), place });
            } else if let Some(terminal) = self.grammar.terminals[first..].last_mut() {
                terminal.alias = Some(name);
                self.grammar.needs_menhir = true;
            }
        }
    }

    /// The names and aliases up to the next declaration.
    fn names(&mut self) -> Vec<Symbol> {
        let mut names = Vec::new();
        while self.tokens.kind() != Kind::End && !self.tokens.peek(0).starts_with('%') {
            let text = self.tokens.peek(0);
            if text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_' || first == '"') {
                names.push(Symbol::plain(text, self.tokens.place()));
            }
            self.grammar.needs_menhir |= text == "(" || self.tokens.kind() == Kind::Attribute;
            self.tokens.advance();
        }
        names
    }
}
