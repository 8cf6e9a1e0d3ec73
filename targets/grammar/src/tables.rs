//! LR(1) tables, which `lrtable` builds, and their conflicts in the author's terms.

use std::collections::{BTreeMap, BTreeSet};

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{PIdx, SIdx, TIdx};
use lrtable::{Action, Minimiser, StIdx, StateGraph, StateTable};
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use crate::definition::{Associativity, Grammar};
use crate::lexer::Class;
use crate::productions::{Productions, Symbol};

pub type State = StIdx<u32>;

pub struct Tables {
    yacc: YaccGrammar<u32>,
    table: StateTable<u32>,
    /// For each terminal.
    tokens: Vec<TIdx<u32>>,
}

pub enum Step {
    Shift(State),
    /// By the production at this position.
    Reduce(usize),
    Accept,
    Reject,
}

impl Tables {
    pub fn new(grammar: &Grammar, productions: &Productions) -> Result<Self, Vec<Diagnostic>> {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let yacc = YaccGrammar::new(kind, &as_yacc(grammar, productions)).expect("the grammar is checked");
        let (graph, table) = lrtable::from_yacc(&yacc, Minimiser::Pager).map_err(|_| {
            let root = &grammar.rules[0].name;
            let message = format!("a `{}` can be nothing but itself, so the grammar is ambiguous", root.text);
            vec![Diagnostic::error("grammar-conflict", message).at(root.span)]
        })?;
        let token = |terminal| yacc.token_idx(&format!("t{terminal}")).expect("each terminal is declared");
        let tokens = (0..productions.terminals.len()).map(token).collect();
        let tables = Tables { yacc, table, tokens };
        let conflicts = tables.conflicts(&graph, productions);
        if conflicts.is_empty() { Ok(tables) } else { Err(conflicts) }
    }

    pub fn start(&self) -> State {
        self.table.start_state()
    }

    pub fn step(&self, state: State, next: Class) -> Step {
        let token = match next {
            Class::Terminal(terminal) => self.tokens[terminal],
            Class::End => self.yacc.eof_token_idx(),
            Class::Stray => return Step::Reject,
        };
        match self.table.action(state, token) {
            Action::Shift(state) => Step::Shift(state),
            Action::Reduce(production) => Step::Reduce(production.into()),
            Action::Accept => Step::Accept,
            Action::Error => Step::Reject,
        }
    }

    /// Where a production leads from the state in which it began.
    pub fn after(&self, state: State, production: usize) -> State {
        let rule = self.yacc.prod_to_rule(PIdx(production as u32));
        self.table.goto(state, rule).expect("a state that begins a rule leads on from it")
    }

    /// One error for each alternative that the parser cannot tell the end of.
    fn conflicts(&self, graph: &StateGraph<u32>, productions: &Productions) -> Vec<Diagnostic> {
        let Some(found) = self.table.conflicts() else { return Vec::new() };
        let span = |production: PIdx<u32>| productions.list[usize::from(production)].span;
        let mut conflicts: BTreeMap<(Span, Rivalry), Conflict> = BTreeMap::new();
        for &(token, production, state) in found.sr_conflicts() {
            let goes_on = |&&(rival, dot): &&(PIdx<u32>, SIdx<u32>)| {
                self.yacc.prod(rival).get(usize::from(dot)) == Some(&cfgrammar::Symbol::Token(token))
            };
            let rivals = graph.closed_state(state).items.keys().filter(goes_on);
            let conflict = conflicts.entry((span(production), Rivalry::GoingOn)).or_default();
            conflict.tokens.insert(token.into());
            conflict.rivals.extend(rivals.map(|&(rival, _)| span(rival)));
        }
        for &(token, earlier, later, _) in found.rr_conflicts() {
            let conflict = conflicts.entry((span(later), Rivalry::EndingToo)).or_default();
            conflict.tokens.insert(token.into());
            conflict.rivals.insert(span(earlier));
        }
        let describe = |&token: &usize| match self.tokens.iter().position(|&it| usize::from(it) == token) {
            Some(terminal) => productions.terminals[terminal].describe(),
            None => "the end of the file".to_owned(),
        };
        let explained = conflicts.into_iter().map(|((span, rivalry), Conflict { tokens, rivals })| {
            explain(span, rivalry, &one_of(tokens.iter().map(describe).collect()), rivals)
        });
        explained.collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rivalry {
    /// A shift/reduce conflict.
    GoingOn,
    /// A reduce/reduce conflict.
    EndingToo,
}

#[derive(Default)]
struct Conflict {
    tokens: BTreeSet<usize>,
    rivals: BTreeSet<Span>,
}

fn explain(span: Span, rivalry: Rivalry, tokens: &str, rivals: BTreeSet<Span>) -> Diagnostic {
    let (question, label, help) = match rivalry {
        Rivalry::GoingOn => (
            "whether this ends or the text goes on",
            "this could go on",
            "rank the alternative and the token with `left`, `right` or `nonassoc`, or rewrite the rules",
        ),
        Rivalry::EndingToo => (
            "whether this or something else ends",
            "this could end there too",
            "the parser looks one token ahead: rewrite the rules so that the two differ by then",
        ),
    };
    let message = format!("before {tokens}, the parser cannot tell {question}");
    let error = Diagnostic::error("grammar-conflict", message).at(span).help(help);
    rivals.into_iter().filter(|&rival| rival != span).fold(error, |error, rival| error.label(rival, label))
}

/// `a, b or c`
pub fn one_of(mut choices: Vec<String>) -> String {
    let last = choices.pop().unwrap_or_else(|| "nothing".to_owned());
    if choices.is_empty() { last } else { format!("{} or {last}", choices.join(", ")) }
}

/// The only form that `cfgrammar` reads. It numbers the productions in the order in which they are written.
fn as_yacc(grammar: &Grammar, productions: &Productions) -> String {
    let mut lines = vec!["%start r0".to_owned()];
    lines.extend((0..productions.terminals.len()).map(|terminal| format!("%token 't{terminal}'")));
    for (position, level) in grammar.levels.iter().enumerate() {
        let keyword = match level.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Neither => "nonassoc",
        };
        let members = productions.terminals.iter().enumerate().filter(|(_, it)| it.level == Some(position));
        let members: String = members.map(|(terminal, _)| format!(" 't{terminal}'")).collect();
        lines.push(format!("%token 'level{position}'\n%{keyword} 'level{position}'{members}"));
    }
    lines.push("%%".to_owned());
    for production in &productions.list {
        let symbols = production.symbols.iter().map(|symbol| match symbol {
            Symbol::Terminal(terminal) => format!(" 't{terminal}'"),
            Symbol::Rule(rule) => format!(" r{rule}"),
        });
        let level = production.level.map(|level| format!(" %prec 'level{level}'"));
        lines.push(format!("r{}:{} ;", production.rule, symbols.chain(level).collect::<String>()));
    }
    lines.join("\n")
}
