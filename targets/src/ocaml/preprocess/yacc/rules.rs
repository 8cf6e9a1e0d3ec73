//! Parses rules: yacc's syntax with Menhir's additions, and Menhir's `let` syntax.

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::super::code::DEEPEST;
use super::super::tokens::Kind;
use super::grammar::{Action, Producer, Production, Rule, Symbol};
use super::read::Reader;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Syntax {
    Yacc,
    /// Yacc's, as the argument of a symbol. A lone symbol needs no action there, and a comma ends it.
    YaccArgument,
    Let,
}

impl Reader<'_> {
    pub fn rule(&mut self) -> Result<(), Diagnostic> {
        let mut rule = Rule::default();
        while let flag @ ("%public" | "%inline") = self.tokens.peek(0) {
            *(if flag == "%public" { &mut rule.is_public } else { &mut rule.is_inline }) = true;
            self.tokens.advance();
        }
        let is_let = self.tokens.ahead(1).kind == Kind::Word && self.tokens.eat("let");
        rule.place = self.tokens.place();
        rule.name = self.word("the name of a rule")?;
        self.skip_attributes();
        if self.tokens.open()? {
            rule.parameters = self.separated(|reader| reader.word("the name of a parameter"))?;
        }
        self.parameters.clone_from(&rule.parameters);
        self.grammar.needs_menhir |= is_let || rule.is_public || rule.is_inline;
        if is_let && self.tokens.eat("==") {
            rule.is_inline = true;
        } else {
            self.tokens.expect(if is_let { ":=" } else { ":" })?;
        }
        rule.productions = self.productions(if is_let { Syntax::Let } else { Syntax::Yacc })?;
        self.grammar.rules.push(rule);
        Ok(())
    }

    fn productions(&mut self, syntax: Syntax) -> Result<Vec<Production>, Diagnostic> {
        self.tokens.eat("|");
        let mut productions = Vec::new();
        while productions.is_empty() || self.tokens.eat("|") {
            if syntax == Syntax::Let {
                productions.push(self.sequence()?);
            } else {
                productions.extend(self.group(syntax)?);
            }
            self.skip_annotations();
            while syntax == Syntax::Yacc && self.tokens.eat(";") {}
        }
        Ok(productions)
    }

    /// The productions that share one action.
    fn group(&mut self, syntax: Syntax) -> Result<Vec<Production>, Diagnostic> {
        let mut sides = Vec::new();
        while sides.is_empty() || self.tokens.eat("|") {
            sides.push((self.tokens.place(), self.producers(syntax)?));
        }
        self.grammar.needs_menhir |= sides.len() > 1;
        let is_lone = matches!(&sides[..], [(_, producers)] if producers.len() == 1);
        self.tokens.eat("=");
        let action = match self.tokens.take(Kind::Code) {
            Some(code) => Action::Code(code.inside()),
            None if syntax == Syntax::YaccArgument && is_lone => Action::Last,
            None => return Err(self.tokens.expected("an action in braces")),
        };
        let production = |(place, producers)| Production { producers, action: action.clone(), place };
        Ok(sides.into_iter().map(production).collect())
    }

    fn producers(&mut self, syntax: Syntax) -> Result<Vec<Producer>, Diagnostic> {
        let mut producers = Vec::new();
        loop {
            self.skip_annotations();
            if self.tokens.eat(";") || (syntax == Syntax::Yacc && self.tokens.eat(",")) {
                continue;
            }
            if !matches!(self.tokens.kind(), Kind::Word | Kind::Literal) {
                return Ok(producers);
            }
            let mut pattern = None;
            if self.tokens.peek(1) == "=" && self.tokens.ahead(2).kind != Kind::Code {
                pattern = Some(self.word("a name")?);
                self.tokens.advance();
                self.grammar.needs_menhir = true;
            }
            producers.push(Producer { pattern, symbol: self.symbol(Syntax::YaccArgument)? });
        }
    }

    /// One production of the `let` syntax.
    fn sequence(&mut self) -> Result<Production, Diagnostic> {
        let place = self.tokens.place();
        let (mut producers, mut variables) = (Vec::new(), Vec::new());
        let action = loop {
            self.skip_annotations();
            if let Some(code) = self.tokens.take(Kind::Code) {
                break Action::Code(code.inside());
            }
            if let Some(function) = self.tokens.take(Kind::Angled) {
                break Action::Apply(function.inside(), variables);
            }
            let mut pattern = None;
            if self.tokens.peek(0) == "(" || self.tokens.peek(1) == "=" {
                pattern = Some(self.pattern(&mut variables)?);
                self.tokens.expect("=")?;
            }
            producers.push(Producer { pattern, symbol: self.symbol(Syntax::Let)? });
            if !self.tokens.eat(";") {
                break Action::Last;
            }
            while self.tokens.eat(";") {}
        };
        Ok(Production { producers, action, place })
    }

    fn pattern(&mut self, variables: &mut Vec<String>) -> Result<String, Diagnostic> {
        if self.tokens.open()? {
            return Ok(format!("({})", self.separated(|reader| reader.pattern(variables))?.join(", ")));
        }
        let name = if self.tokens.eat("~") {
            let symbol = self.tokens.peek(1);
            let is_pun = self.tokens.peek(0) == "="
                && self.tokens.peek(2) == ";"
                && symbol.starts_with(|first: char| first.is_ascii_lowercase())
                && !variables.iter().any(|variable| variable == symbol);
            if is_pun { symbol.to_owned() } else { format!("_value'{}", variables.len()) }
        } else {
            self.word("a pattern")?
        };
        if name != "_" {
            variables.push(name.clone());
        }
        Ok(name)
    }

    fn symbol(&mut self, arguments: Syntax) -> Result<Symbol, Diagnostic> {
        if !matches!(self.tokens.kind(), Kind::Word | Kind::Literal) {
            return Err(self.tokens.expected("a symbol or an action"));
        }
        let mut symbol = Symbol::plain(self.tokens.peek(0), self.tokens.place());
        self.tokens.advance();
        if self.tokens.open()? {
            symbol.arguments = self.separated(|reader| reader.argument(arguments))?;
        }
        for _ in symbol.depth()..DEEPEST {
            let name = match self.tokens.peek(0) {
                "?" => "option",
                "*" => "list",
                "+" => "nonempty_list",
                _ => return Ok(symbol),
            };
            self.tokens.advance();
            self.grammar.needs_menhir = true;
            symbol = Symbol { name: name.to_owned(), place: symbol.place, arguments: vec![symbol] };
        }
        Err(self.tokens.error("this is nested too deeply"))
    }

    fn argument(&mut self, syntax: Syntax) -> Result<Symbol, Diagnostic> {
        let place = self.tokens.place();
        let mut productions = self.productions(syntax)?;
        if let [Production { producers, action: Action::Last, .. }] = &mut productions[..]
            && producers.len() == 1
        {
            return Ok(producers.remove(0).symbol);
        }
        Ok(self.anonymous(productions, place))
    }

    fn anonymous(&mut self, productions: Vec<Production>, place: Span) -> Symbol {
        let name = format!("anonymous'{}", self.grammar.rules.len());
        let parameters = self.parameters.clone();
        let arguments = parameters.iter().map(|parameter| Symbol::plain(parameter, place)).collect();
        let rule =
            Rule { name: name.clone(), parameters, is_public: false, is_inline: true, productions, place };
        self.grammar.rules.push(rule);
        Symbol { name, arguments, place }
    }

    /// The items after a `(`, and the `)`.
    fn separated<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        self.grammar.needs_menhir = true;
        let mut items = Vec::new();
        while self.tokens.peek(0) != ")" && (items.is_empty() || self.tokens.eat(",")) {
            items.push(item(self)?);
        }
        self.tokens.close().map(|()| items)
    }

    fn word(&mut self, what: &str) -> Result<String, Diagnostic> {
        let word = self.tokens.require(Kind::Word, what)?;
        Ok(self.tokens.text(&word).to_owned())
    }

    /// Precedence only chooses among derivations, and all of them are analyzed.
    fn skip_annotations(&mut self) {
        self.skip_attributes();
        while self.tokens.eat("%prec") {
            self.tokens.advance();
            self.skip_attributes();
        }
    }

    fn skip_attributes(&mut self) {
        while self.tokens.take(Kind::Attribute).is_some() {
            self.grammar.needs_menhir = true;
        }
    }
}
