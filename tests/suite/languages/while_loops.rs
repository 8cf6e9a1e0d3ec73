//! On random programs, the `while` definition computes what plain loops do, and the interval analysis covers it.

use std::collections::BTreeMap;

use fastrand::Rng;
use rabbit_runtime::analyzer::{Analyzer, Goal, Options};
use rabbit_runtime::datum::Datum;

use super::{Language, value};

const PROGRAMS: u64 = 200;
const VARIABLES: [&str; 3] = ["a", "b", "c"];
/// Only the loop at one depth assigns to its counter, so every program ends.
const COUNTERS: [&str; 3] = ["i", "j", "k"];

type State = BTreeMap<&'static str, i64>;

enum Exp {
    Number(i64),
    Variable(&'static str),
    Binary(Box<Exp>, char, Box<Exp>),
}

enum Stmt {
    Assign(&'static str, Exp),
    If(Exp, Vec<Stmt>, Vec<Stmt>),
    While(Exp, Vec<Stmt>),
}

#[test]
fn intervals_cover_every_run() {
    let (language, analysis) = (Language::named("while"), Language::named("while-intervals"));
    let (mut values, mut bounded) = (0, 0);
    for seed in 0..PROGRAMS {
        let random = &mut Rng::with_seed(seed);
        let names = VARIABLES.iter().chain(&COUNTERS);
        let mut program: Vec<Stmt> =
            names.map(|name| Stmt::Assign(name, Exp::Number(random.i64(-3..9)))).collect();
        program.extend(statements(random, COUNTERS.len()));
        let (text, mut state) = (write(&program), State::new());
        let printed = language.run(&text, "");
        if execute(&program, &mut state).is_none() {
            assert!(printed.is_err(), "this should stop:\n{text}");
            continue;
        }
        let expected: String = state.iter().map(|(name, value)| format!("{name} = {value}\n")).collect();
        assert_eq!(printed, Ok(expected), "in:\n{text}");

        let options = Options { goal: Goal::Values, ..Options::default() };
        let outcome = analysis.spec.run(&analysis.parse(&text), &options).unwrap();
        let Datum::Map(ranges) = value(&outcome.values, "ranges") else { panic!("the ranges are no map") };
        assert_eq!(ranges.len(), state.len(), "a variable has no range in:\n{text}");
        for ((name, range), value) in ranges.iter().zip(state.values()) {
            let (low, high) = bounds(range);
            let is_covered = low.is_none_or(|low| low <= *value) && high.is_none_or(|high| *value <= high);
            assert!(is_covered, "{name} is {value}, outside {range}, in:\n{text}");
            values += 1;
            bounded += usize::from(low.is_some() && high.is_some());
        }
    }
    println!("{values} values are covered, {bounded} of them by a finite range");
    assert!(values > 4 * PROGRAMS as usize && bounded > values / 2, "the programs test too little");
}

fn bounds(range: &Datum) -> (Option<i64>, Option<i64>) {
    let finite = |bound: &Datum| if let Datum::Int(bound) = bound { Some(*bound) } else { None };
    match range {
        Datum::Tuple(ends) | Datum::List(ends) => (finite(&ends[0]), finite(&ends[1])),
        _ if range.to_string() == "top" => (None, None),
        _ => panic!("{range} is no range"),
    }
}

fn statements(random: &mut Rng, depth: usize) -> Vec<Stmt> {
    (0..random.usize(1..4)).flat_map(|_| statement(random, depth)).collect()
}

fn statement(random: &mut Rng, depth: usize) -> Vec<Stmt> {
    match random.u32(..4) {
        0 if depth > 0 => {
            let test = binary(exp(random, 1), ['<', '>', '='][random.usize(..3)], exp(random, 1));
            vec![Stmt::If(test, statements(random, depth - 1), statements(random, depth - 1))]
        }
        1 if depth > 0 => {
            let counter = COUNTERS[depth - 1];
            let (relation, step) = if random.bool() { ('<', '+') } else { ('>', '-') };
            let mut body = statements(random, depth - 1);
            body.push(Stmt::Assign(
                counter,
                binary(Exp::Variable(counter), step, Exp::Number(random.i64(1..3))),
            ));
            let test = binary(Exp::Variable(counter), relation, Exp::Number(random.i64(-3..5)));
            vec![Stmt::Assign(counter, Exp::Number(random.i64(-3..5))), Stmt::While(test, body)]
        }
        _ => vec![Stmt::Assign(VARIABLES[random.usize(..3)], exp(random, 2))],
    }
}

fn exp(random: &mut Rng, depth: u32) -> Exp {
    match random.u32(..if depth == 0 { 3 } else { 6 }) {
        0 => Exp::Number(random.i64(-5..10)),
        1 => Exp::Variable(VARIABLES[random.usize(..3)]),
        2 => Exp::Variable(COUNTERS[random.usize(..3)]),
        _ => binary(
            exp(random, depth - 1),
            ['+', '+', '-', '-', '*', '/'][random.usize(..6)],
            exp(random, depth - 1),
        ),
    }
}

fn binary(left: Exp, operator: char, right: Exp) -> Exp {
    Exp::Binary(Box::new(left), operator, Box::new(right))
}

fn write(program: &[Stmt]) -> String {
    let write_one = |stmt: &Stmt| match stmt {
        Stmt::Assign(name, value) => format!("{name} = {};\n", write_exp(value)),
        Stmt::If(test, yes, no) => {
            format!("if {} then\n{}else\n{}end;\n", write_exp(test), write(yes), write(no))
        }
        Stmt::While(test, body) => format!("while {} do\n{}end;\n", write_exp(test), write(body)),
    };
    program.iter().map(write_one).collect()
}

fn write_exp(exp: &Exp) -> String {
    match exp {
        Exp::Number(value) => value.to_string(),
        Exp::Variable(name) => (*name).to_owned(),
        Exp::Binary(left, operator, right) => {
            format!("({}) {operator} ({})", write_exp(left), write_exp(right))
        }
    }
}

/// `None` after an overflow or a division by zero.
fn execute(program: &[Stmt], state: &mut State) -> Option<()> {
    for stmt in program {
        match stmt {
            Stmt::Assign(name, value) => drop(state.insert(name, evaluate(value, state)?)),
            Stmt::If(test, yes, no) => execute(if evaluate(test, state)? == 1 { yes } else { no }, state)?,
            Stmt::While(test, body) => {
                while evaluate(test, state)? == 1 {
                    execute(body, state)?;
                }
            }
        }
    }
    Some(())
}

fn evaluate(exp: &Exp, state: &State) -> Option<i64> {
    let (left, operator, right) = match exp {
        Exp::Number(value) => return Some(*value),
        Exp::Variable(name) => return Some(state[name]),
        Exp::Binary(left, operator, right) => (evaluate(left, state)?, operator, evaluate(right, state)?),
    };
    match operator {
        '+' => left.checked_add(right),
        '-' => left.checked_sub(right),
        '*' => left.checked_mul(right),
        '/' => left.checked_div(right),
        '<' => Some((left < right).into()),
        '>' => Some((left > right).into()),
        _ => Some((left == right).into()),
    }
}
