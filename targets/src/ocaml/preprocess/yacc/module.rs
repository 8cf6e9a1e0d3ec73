//! Writes the module of a grammar: its tokens, its own code, and an entry point for each start symbol.

use std::collections::HashSet;

use rabbit_runtime::source::Span;

use super::super::Mapped;
use super::super::code::{ANY_CASE, case, copy_items};
use super::expand::Resolved;
use super::functions::{Functions, cell_of};
use super::grammar::{Grammar, Terminal};
use super::{Generator, ParserOptions};

pub struct Module<'a> {
    pub sources: &'a [&'a Mapped],
    pub files: &'a [Grammar],
    pub options: &'a ParserOptions,
    pub output: Mapped,
    /// For what stands for the grammar as a whole.
    pub place: Span,
}

impl<'a> Module<'a> {
    pub fn write_token_type(&mut self) {
        if let Some(module) = &self.options.external_tokens {
            return self.line(&format!("type token = {module}.token"));
        }
        self.line(if self.terminals().is_empty() { "type token" } else { "type token =" });
        for (source, terminal) in self.terminals() {
            self.output.insert(&format!("  | {}", terminal.name), terminal.place);
            if let Some(payload) = &terminal.payload {
                self.output.insert(" of ( ", terminal.place);
                self.output.copy(source, payload.clone());
                self.output.insert(" )", terminal.place);
            }
            self.output.insert("\n", terminal.place);
        }
    }

    pub fn write(&mut self, functions: &Functions) {
        let is_functor = self.write_parameters();
        self.write_token_type();
        if self.is_menhir() {
            let alias = if self.options.fixed_exception { " = Parsing.Parse_error" } else { "" };
            self.line(&format!("exception Error{alias}"));
            self.line("module MenhirInterpreter = MenhirLib.Interpreter");
        }
        self.line("include (struct");
        self.write_cells();
        self.write_error();
        for (source, grammar) in self.sources.iter().zip(self.files) {
            for header in &grammar.headers {
                copy_items(&mut self.output, source, header.clone());
            }
        }
        functions.write(&mut self.output);
        self.write_entry_points(functions);
        if self.is_menhir() {
            self.write_incremental(functions);
        }
        for (source, grammar) in self.sources.iter().zip(self.files) {
            if let Some(trailer) = &grammar.trailer {
                copy_items(&mut self.output, source, trailer.clone());
            }
        }
        self.write_signature(functions);
        if is_functor {
            self.line("end");
        }
    }

    /// Whether it has opened a functor.
    fn write_parameters(&mut self) -> bool {
        if self.files.iter().all(|grammar| grammar.parameters.is_empty()) {
            return false;
        }
        self.line("module Make");
        for (source, grammar) in self.sources.iter().zip(self.files) {
            for parameter in &grammar.parameters {
                self.line("(");
                self.output.copy(source, parameter.clone());
                self.line(")");
            }
        }
        self.line("= struct");
        true
    }

    /// These come before the header, which may reuse the name of a token.
    fn write_cells(&mut self) {
        let terminals = self.terminals();
        for (_, terminal) in &terminals {
            let cell = cell_of(&terminal.name);
            self.output.insert(&format!("let {cell} = Model_generated.cell ()\n"), terminal.place);
        }
        self.line("let _shift' token = match token with");
        let prefix = self.options.external_tokens.as_ref().map_or(String::new(), |it| format!("{it}."));
        for (_, Terminal { name, payload, place, .. }) in terminals {
            let (argument, value) = if payload.is_some() { (" value", "value") } else { ("", "()") };
            let store = format!("Model_generated.put {} {value}", cell_of(name));
            self.output.insert(&format!("  | {prefix}{name}{argument} -> {store}\n"), *place);
        }
        self.line("  | _ -> ()");
    }

    /// So does this, since it may also reuse `Error`.
    fn write_error(&mut self) {
        if self.is_menhir() {
            self.line("let _error' = Error");
        } else {
            self.line("let _error' = Parsing.Parse_error\nopen Parsing");
        }
    }

    fn write_entry_points(&mut self, functions: &Functions) {
        let mut steps = vec!["()".to_owned()];
        if !self.is_menhir() {
            // The header may define its own.
            steps.push("parse_error \"syntax error\"".to_owned());
        }
        for index in functions.after_inline() {
            steps.push(format!("let _ = {} in ()", functions.value_of(Resolved::Nonterminal(index))));
        }
        let cases: String = steps.iter().enumerate().map(|(at, step)| case(at, steps.len()) + step).collect();
        self.line(&format!("let _step' () = {ANY_CASE}{cases}"));
        for &(start, symbol) in &functions.expansion.starts {
            let (name, value) = (&start.name, functions.value_of(symbol));
            let definition = format!(
                "let {name} lexer lexbuf =\n  \
                   while Model_generated.any_bool () do _shift' (lexer lexbuf) done;\n  \
                   _step' ();\n  \
                   if Model_generated.any_bool () then Model_generated.raise _error' else {value}\n"
            );
            self.output.insert(&definition, start.place);
        }
    }

    /// Menhir's engine is unseen code. A program can only pass it the first checkpoint, which holds the parser.
    /// The functions have no names, since the build may not ask for them, and then they are not dead code.
    fn write_incremental(&mut self, functions: &Functions) {
        self.line("module Incremental = struct");
        for &(start, symbol) in &functions.expansion.starts {
            // The usual entry point stores the token, and so is in use. Its syntax error does not escape here.
            let feed = format!("try let _ = {} (fun _ -> token) () in () with _ -> ()", start.name);
            let parse = format!("fun token -> ({feed}); _step' (); {}", functions.value_of(symbol));
            let entry = format!("fun _ -> MenhirInterpreter.InputNeeded ({parse})");
            self.output
                .insert(&format!("let {} = Model_generated.unnamed ({entry})\n", start.name), start.place);
        }
        self.line("end");
    }

    /// As the generated interface does, it hides the header's names from a file that opens the parser.
    fn write_signature(&mut self, functions: &Functions) {
        let starts = functions.expansion.starts.iter();
        let values: String = starts.map(|(start, _)| format!(" val {} : _", start.name)).collect();
        self.line(&format!("end : sig{values}"));
        if self.is_menhir() {
            self.line(&format!("module Incremental : sig{values} end"));
        }
        self.line("end)");
    }

    /// Several files may declare the same token.
    fn terminals(&self) -> Vec<(&'a Mapped, &'a Terminal)> {
        let mut seen = HashSet::new();
        let files = self.sources.iter().zip(self.files);
        let all = files.flat_map(|(&source, grammar)| grammar.terminals.iter().map(move |it| (source, it)));
        all.filter(|(_, terminal)| terminal.name != "error" && seen.insert(&terminal.name)).collect()
    }

    fn is_menhir(&self) -> bool {
        self.options.generator == Generator::Menhir
    }

    fn line(&mut self, text: &str) {
        self.output.insert(&format!("{text}\n"), self.place);
    }
}
