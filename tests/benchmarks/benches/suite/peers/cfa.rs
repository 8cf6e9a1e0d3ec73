//! 0CFA in Ascent. A variable is numbered as the node that it belongs to.

use std::collections::HashMap;

use ascent::{ascent, ascent_par};
use rabbit_runtime::tree::{Node, Tree};

use super::{MODULUS, kind, line};
use crate::measure::{Measurement, timed};

macro_rules! program {
    ($generator:ident, $name:ident) => {
        $generator! {
            struct $name;
            relation closure(u32, u32, u32); // The lambda, its parameter and its result.
            relation call(u32, u32, u32); // The function, the argument and the result.
            relation edge(u32, u32); // From, into.
            relation flows(u32, u32); // A variable, and a lambda in it.

            flows(*into, *lambda) <-- edge(from, into), flows(from, lambda);
            edge(*argument, *parameter), edge(*result, *out) <--
                flows(function, lambda), call(function, argument, out), closure(lambda, parameter, result);
        }
    };
}

program!(ascent, Serial);
program!(ascent_par, Parallel);

#[derive(Default)]
pub struct Facts {
    closures: Vec<(u32, u32, u32)>,
    calls: Vec<(u32, u32, u32)>,
    edges: Vec<(u32, u32)>,
    flows: Vec<(u32, u32)>,
}

pub fn solve(peer: &str, facts: Facts, tree: &Tree) -> Measurement {
    macro_rules! run {
        ($name:ident) => {{
            let mut program = $name::default();
            program.closure = facts.closures.into_iter().collect();
            program.call = facts.calls.into_iter().collect();
            program.edge = facts.edges.into_iter().collect();
            program.flows = facts.flows.into_iter().collect();
            let ((), measurement) = timed(|| program.run());
            Measurement { answer: answer(program.flows.iter().copied(), tree), ..measurement }
        }};
    }
    if peer == "ascent" { run!(Serial) } else { run!(Parallel) }
}

fn answer(flows: impl Iterator<Item = (u32, u32)>, tree: &Tree) -> String {
    let lines: Vec<i64> = tree.nodes().map(|node| line(tree, node)).collect();
    let (mut sums, mut facts) = (vec![0; lines.len()], 0);
    let is_expression = |variable: u32| {
        (variable as usize) < lines.len() && tree.sort(Node(variable)) == tree.sort(tree.root())
    };
    for (variable, lambda) in flows.filter(|&(variable, _)| is_expression(variable)) {
        sums[variable as usize] += lines[lambda as usize];
        facts += 1;
    }
    let checksum: i64 = sums.iter().zip(&lines).map(|(sum, line)| line * sum % MODULUS).sum();
    format!("{facts} {checksum}")
}

pub fn of_lambda(tree: &Tree) -> Facts {
    let mut facts = Facts::default();
    for node in tree.nodes() {
        let field = |position| tree.node(node, position).0;
        match kind(tree, node) {
            "Var" => facts.edges.push((field(0), node.0)),
            "App" => facts.calls.push((field(0), field(1), node.0)),
            "Lam" => {
                facts.closures.push((node.0, field(0), field(1)));
                facts.flows.push((node.0, node.0));
            }
            _ => {}
        }
    }
    facts
}

pub fn of_ocaml(tree: &Tree) -> Facts {
    let (mut facts, mut fields) = (Facts::default(), HashMap::new());
    let mut named = |node, position| {
        let next = (tree.nodes().len() + fields.len()) as u32;
        *fields.entry(tree.text(node, position)).or_insert(next)
    };
    for node in tree.nodes() {
        let (field, list) = (|position| tree.node(node, position).0, |position| tree.list(node, position));
        match kind(tree, node) {
            "Var" => facts.edges.push((field(0), node.0)),
            "Fun" => {
                let last = list(1).iter().fold(node.0, |out, &parameter| {
                    facts.flows.push((out, parameter.0));
                    facts.closures.push((parameter.0, tree.node(parameter, 2).0, parameter.0));
                    parameter.0
                });
                facts.edges.push((field(2), last));
            }
            "App" => {
                let last = list(1).iter().fold(field(0), |function, &argument| {
                    facts.calls.push((function, tree.node(argument, 2).0, argument.0));
                    argument.0
                });
                facts.edges.push((last, node.0));
            }
            "Let" => facts.edges.push((field(1), field(0))),
            "Seq" => facts.edges.extend(list(0).last().map(|last| (last.0, node.0))),
            "If" => facts.edges.extend([(field(1), node.0), (field(2), node.0)]),
            "Match" => {
                facts.edges.extend(list(1).iter().map(|&case| (field(0), tree.node(case, 0).0)));
                facts.edges.extend(list(1).iter().chain(list(2)).map(|&case| (tree.node(case, 2).0, node.0)));
            }
            "Entry" => facts.edges.push((field(1), named(node, 0))),
            "Field" => facts.edges.push((named(node, 1), node.0)),
            "SetField" => facts.edges.push((field(2), named(node, 1))),
            "PBind" => facts.edges.extend([(node.0, field(0)), (node.0, field(1))]),
            "PField" => facts.edges.push((named(node, 0), field(1))),
            _ => {}
        }
    }
    facts
}
