//! Parses an `.mll` file.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use rabbit_runtime::diagnostic::Diagnostic;

use super::super::Mapped;
use super::super::code::DEEPEST;
use super::super::tokens::{Kind, Token, Tokens, common_token};
use super::literal::bytes_of;
use super::regex::{EOF, Regex, Symbols};

const KEYWORDS: [&str; 7] = ["and", "as", "let", "parse", "refill", "rule", "shortest"];

pub struct Lexer {
    pub header: Option<Token>,
    pub refill: Option<Token>,
    pub rules: Vec<Rule>,
    pub trailer: Option<Token>,
}

pub struct Rule {
    pub name: Range<usize>,
    pub arguments: Vec<Range<usize>>,
    pub cases: Vec<(Rc<Regex>, Token)>,
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    named: HashMap<&'a str, Rc<Regex>>,
}

pub fn read(source: &Mapped) -> Result<Lexer, Diagnostic> {
    let mut list = Vec::new();
    let mut at = 0;
    while at < source.text().len() {
        let (kind, end) = common_token(source, at)?;
        list.extend(kind.map(|kind| Token { kind, bytes: at..end }));
        at = end;
    }
    Reader { tokens: Tokens::new(source, list), named: HashMap::new() }.lexer()
}

impl Reader<'_> {
    fn lexer(&mut self) -> Result<Lexer, Diagnostic> {
        let header = self.tokens.take(Kind::Code);
        let mut refill = None;
        while !self.tokens.eat("rule") {
            if self.tokens.eat("refill") {
                refill = Some(self.tokens.require(Kind::Code, "a handler in braces")?);
            } else if self.tokens.eat("let") {
                let name = self.tokens.require(Kind::Word, "a name")?;
                self.tokens.expect("=")?;
                let regex = self.regex()?;
                self.named.insert(self.tokens.text(&name), regex);
            } else {
                return Err(self.tokens.expected("`let` or `rule`"));
            }
        }
        let mut rules = vec![self.rule()?];
        while self.tokens.eat("and") {
            rules.push(self.rule()?);
        }
        let trailer = self.tokens.take(Kind::Code);
        self.tokens.require(Kind::End, "`|`, `and` or the end of the lexer")?;
        Ok(Lexer { header, refill, rules, trailer })
    }

    fn rule(&mut self) -> Result<Rule, Diagnostic> {
        let name = self.tokens.require(Kind::Word, "the name of a rule")?.bytes;
        let arguments = std::iter::from_fn(|| Some(self.tokens.take(Kind::Word)?.bytes)).collect();
        self.tokens.expect("=")?;
        if !self.tokens.eat("shortest") {
            self.tokens.expect("parse")?;
        }
        self.tokens.eat("|");
        let mut cases = Vec::new();
        while cases.is_empty() || self.tokens.eat("|") {
            cases.push((self.regex()?, self.tokens.require(Kind::Code, "an action in braces")?));
        }
        Ok(Rule { name, arguments, cases })
    }

    /// An `as` takes all that is on its left, and the expression goes on from there.
    fn regex(&mut self) -> Result<Rc<Regex>, Diagnostic> {
        let first = self.difference()?;
        let mut regex = self.choice(first)?;
        while self.tokens.eat("as") {
            let name = self.tokens.require(Kind::Word, "a name")?;
            regex = self.choice(regex.bind(self.tokens.text(&name), name.bytes))?;
        }
        Ok(regex)
    }

    fn choice(&mut self, first: Rc<Regex>) -> Result<Rc<Regex>, Diagnostic> {
        let mut choices = vec![self.sequence(first)?];
        while self.tokens.eat("|") {
            let first = self.difference()?;
            choices.push(self.sequence(first)?);
        }
        Ok(Regex::choice(choices))
    }

    fn sequence(&mut self, first: Rc<Regex>) -> Result<Rc<Regex>, Diagnostic> {
        let mut parts = vec![self.repeated(first)?];
        while self.is_at_atom() {
            let next = self.difference()?;
            parts.push(self.repeated(next)?);
        }
        Ok(Regex::sequence(parts))
    }

    fn repeated(&mut self, mut regex: Rc<Regex>) -> Result<Rc<Regex>, Diagnostic> {
        while regex.depth <= DEEPEST {
            regex = match self.tokens.peek(0) {
                "*" => regex.star(),
                "+" => regex.plus(),
                "?" => regex.optional(),
                _ => return Ok(regex),
            };
            self.tokens.advance();
        }
        Err(self.tokens.error("this pattern is nested too deeply"))
    }

    fn difference(&mut self) -> Result<Rc<Regex>, Diagnostic> {
        let mut regex = self.atom()?;
        while self.tokens.peek(0) == "#" {
            let misuse = self.tokens.error("`#` needs a set of characters on each side");
            self.tokens.advance();
            let (kept, removed) = regex.as_characters().zip(self.atom()?.as_characters()).ok_or(misuse)?;
            regex = Regex::one(kept.without(removed));
        }
        Ok(regex)
    }

    fn is_at_atom(&self) -> bool {
        match self.tokens.kind() {
            Kind::Word => !KEYWORDS.contains(&self.tokens.peek(0)),
            kind => kind == Kind::Literal || matches!(self.tokens.peek(0), "(" | "["),
        }
    }

    fn atom(&mut self) -> Result<Rc<Regex>, Diagnostic> {
        if !self.is_at_atom() {
            return Err(self.tokens.expected("a pattern"));
        }
        if self.tokens.open()? {
            let regex = self.regex()?;
            return self.tokens.close().map(|()| regex);
        }
        let regex = match self.tokens.peek(0) {
            "[" => return self.set().map(Regex::one),
            "_" => Regex::one(Symbols::any_character()),
            "eof" => Regex::one(Symbols::of([EOF])),
            _ if self.tokens.kind() == Kind::Literal => {
                let one = |byte: u8| Regex::one(Symbols::of([byte.into()]));
                Regex::sequence(self.literal()?.into_iter().map(one).collect())
            }
            name => match self.named.get(name) {
                Some(regex) => regex.clone(),
                None => return Err(self.tokens.error(format!("no pattern is named `{name}`"))),
            },
        };
        self.tokens.advance();
        Ok(regex)
    }

    fn set(&mut self) -> Result<Symbols, Diagnostic> {
        self.tokens.expect("[")?;
        let is_negated = self.tokens.eat("^");
        let mut set = Symbols::default();
        while !self.tokens.eat("]") {
            let first = self.character()?;
            let last = if self.tokens.eat("-") { self.character()? } else { first };
            set = set.union(Symbols::of(first.min(last)..=first.max(last)));
        }
        Ok(if is_negated { Symbols::any_character().without(set) } else { set })
    }

    fn character(&mut self) -> Result<usize, Diagnostic> {
        let bytes = if self.tokens.peek(0).starts_with('\'') { self.literal()? } else { Vec::new() };
        let [byte] = bytes[..] else { return Err(self.tokens.expected("a character")) };
        self.tokens.advance();
        Ok(byte.into())
    }

    fn literal(&self) -> Result<Vec<u8>, Diagnostic> {
        bytes_of(self.tokens.peek(0)).ok_or_else(|| self.tokens.error("this literal is not well formed"))
    }
}
