//! Writes each nonterminal as a function that derives it: it takes any production, gets the values of its symbols
//! from left to right, and runs the action. An LR parser also reduces a symbol only once those before it are done.

use std::collections::BTreeSet;
use std::ops::Range;

use rabbit_runtime::source::Span;

use super::super::Mapped;
use super::super::code::{ANY_CASE, case};
use super::Generator;
use super::action::keywords;
use super::expand::{Alternative, Expansion, Resolved};
use super::grammar::Action;

pub struct Functions<'a> {
    /// The last is the standard library.
    pub sources: &'a [&'a Mapped],
    pub expansion: &'a Expansion<'a>,
    pub generator: Generator,
}

/// The prime keeps a name apart from those of the header, and the underscore from what `dead-code` reports.
pub fn cell_of(token: &str) -> String {
    format!("_{token}'cell")
}

impl Functions<'_> {
    pub fn write(&self, output: &mut Mapped) {
        let nonterminals = self.expansion.nonterminals.iter().enumerate();
        let used = nonterminals.filter(|(_, nonterminal)| !nonterminal.alternatives.is_empty());
        for (position, (index, nonterminal)) in used.enumerate() {
            let keyword = if position == 0 { "let rec" } else { "and" };
            let call = self.value_of(Resolved::Nonterminal(index));
            let count = nonterminal.alternatives.len();
            output.insert(&format!("{keyword} {call} = "), nonterminal.place);
            output.insert(if count > 1 { ANY_CASE } else { "" }, nonterminal.place);
            for (number, alternative) in nonterminal.alternatives.iter().enumerate() {
                if count > 1 {
                    output.insert(&case(number, count), nonterminal.place);
                }
                self.write_alternative(output, alternative, nonterminal.place);
            }
            output.insert("\n", nonterminal.place);
        }
    }

    pub fn value_of(&self, symbol: Resolved) -> String {
        match symbol {
            Resolved::Token(name) => format!("Model_generated.get {}", cell_of(name)),
            Resolved::Error => "()".to_owned(),
            Resolved::Absent => "Model_generated.never ()".to_owned(),
            Resolved::Nonterminal(index) => {
                format!("_{}'{index} ()", self.expansion.nonterminals[index].name.replace('.', "_"))
            }
        }
    }

    /// The action of an `%inline` symbol really waits for the symbols after it, which are thus reduced even if it
    /// never returns. These are such symbols, for an entry point to derive on their own.
    pub fn after_inline(&self) -> BTreeSet<usize> {
        let nonterminals = &self.expansion.nonterminals;
        let mut found = BTreeSet::new();
        for alternative in nonterminals.iter().flat_map(|nonterminal| &nonterminal.alternatives) {
            let called = alternative.symbols.iter().filter_map(|symbol| match *symbol {
                Resolved::Nonterminal(index) => Some(index),
                _ => None,
            });
            found.extend(called.skip_while(|&index| !nonterminals[index].is_inline).skip(1));
        }
        found
    }

    fn write_alternative(&self, output: &mut Mapped, alternative: &Alternative, rule: Span) {
        let Alternative { file, production, symbols } = alternative;
        let is_library = file + 1 == self.sources.len();
        let placed = |own: Span| if is_library { rule } else { own };
        for (index, (producer, &symbol)) in production.producers.iter().zip(symbols).enumerate() {
            let number = index + 1;
            let pattern = match (&producer.pattern, &production.action) {
                (Some(pattern), Action::Code(_) | Action::Apply(..)) => pattern.clone(),
                _ => format!("_{number}"),
            };
            output.insert(
                &format!("let {pattern} = {} in ", self.value_of(symbol)),
                placed(producer.symbol.place),
            );
        }
        let (source, place) = (self.sources[*file], placed(production.place));
        let copy = |output: &mut Mapped, code: &Range<usize>| {
            if is_library {
                output.insert(&source.text()[code.clone()], place);
            } else {
                self.copy_action(output, source, code.clone());
            }
        };
        match &production.action {
            Action::Last => output.insert(&format!("_{}", symbols.len()), place),
            Action::Code(code) => {
                output.insert("( ", placed(source.span(code.start - 1..code.start)));
                copy(output, code);
                output.insert("\n  )", placed(source.span(code.end..code.end + 1)));
            }
            Action::Apply(function, variables) => {
                copy(output, function);
                let closer = placed(source.span(function.end..function.end + 1));
                output.insert(&format!(" ({})", variables.join(", ")), closer);
            }
        }
    }

    fn copy_action(&self, output: &mut Mapped, source: &Mapped, code: Range<usize>) {
        let mut at = code.start;
        for keyword in keywords(source.text(), code.clone()) {
            if self.generator == Generator::Menhir || !keyword.needs_menhir {
                output.copy(source, at..keyword.bytes.start);
                at = keyword.bytes.end;
                output.insert(&keyword.code, source.span(keyword.bytes));
            }
        }
        output.copy(source, at..code.end);
    }
}
