use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Definition, Domain, Equation, Solver};
use crate::analyzer::Options;
use crate::datum::Datum;
use crate::fault::{self, FaultKind, Site};

const KEYS: u8 = 7;

/// A monotone right-hand side over sets of bits.
#[derive(Clone, Debug)]
enum Side {
    Bits(u8),
    Pre,
    Shift(Box<Side>),
    Join(Box<Side>, Box<Side>),
    Meet(Box<Side>, Box<Side>),
    Call(u8, Box<Side>),
    /// The second is evaluated only if the first is not empty, so dependencies change while solving.
    When(Box<Side>, Box<Side>),
}

impl Side {
    fn evaluate(&self, pre: u8, call: &mut dyn FnMut(u8, u8) -> u8) -> u8 {
        match self {
            Side::Bits(bits) => *bits,
            Side::Pre => pre,
            Side::Shift(side) => side.evaluate(pre, call) << 1,
            Side::Join(left, right) => left.evaluate(pre, call) | right.evaluate(pre, call),
            Side::Meet(left, right) => left.evaluate(pre, call) & right.evaluate(pre, call),
            Side::Call(key, argument) => {
                let argument = argument.evaluate(pre, call);
                call(*key, argument)
            }
            Side::When(test, then) if test.evaluate(pre, call) != 0 => then.evaluate(pre, call),
            Side::When(..) => 0,
        }
    }
}

fn systems() -> impl Strategy<Value = Vec<Side>> {
    let leaf = prop_oneof![(0..8u8).prop_map(|bit| Side::Bits(1 << bit)), Just(Side::Pre)];
    let side = leaf.prop_recursive(4, 16, 2, |inner| {
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            1 => inner.clone().prop_map(Side::Shift),
            3 => (inner.clone(), inner.clone()).prop_map(|(a, b)| Side::Join(a, b)),
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| Side::Meet(a, b)),
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| Side::When(a, b)),
            4 => (0..KEYS, inner).prop_map(|(key, argument)| Side::Call(key, argument)),
        ]
    });
    prop::collection::vec(side, KEYS as usize)
}

/// The pre- and post-state of each reached key.
type Solution = BTreeMap<u8, (u8, u8)>;

fn naive(sides: &[Side]) -> Solution {
    let mut solution = Solution::from([(0, (1, 0))]);
    loop {
        let before = solution.clone();
        for (&key, &(pre, _)) in &before {
            let post = sides[key as usize].evaluate(pre, &mut |callee, passed| {
                let states = solution.entry(callee).or_default();
                states.0 |= passed;
                states.1
            });
            solution.entry(key).or_default().1 |= post;
        }
        if solution == before {
            return solution;
        }
    }
}

struct Context {
    solver: Solver<Context>,
    equation: Equation<Context, i64, u8, u8>,
    sides: Vec<Side>,
}

fn bits() -> Domain<Context, u8> {
    Domain {
        bottom: Box::new(|_| 0),
        join: Box::new(|_, a, b| a | b),
        leq: Box::new(|_, a, b| a & !b == 0),
        show: Box::new(|_, &bits| Datum::Int(bits.into())),
        height: 0,
        meet: Some(Box::new(|_, a, b| a & b)),
        coarsen: None,
        widen: None,
        narrow: None,
    }
}

fn jumping() -> Domain<Context, u8> {
    Domain { widen: Some(Box::new(|_, _, _| u8::MAX)), narrow: Some(Box::new(|_, _, &new| new)), ..bits() }
}

fn context(sides: &[Side], domain: fn() -> Domain<Context, u8>, options: &Options) -> Context {
    let solver = Solver::new(options, 0);
    let definition = Definition {
        name: "E",
        site: Site::new("test", 1, 1),
        body: Box::new(|cx: &Context, &key: &i64, &pre| {
            cx.sides[key as usize]
                .evaluate(pre, &mut |key, pre| cx.equation.call(&cx.solver, cx, key.into(), pre))
        }),
        show_key: Box::new(|_, &key| Datum::Int(key)),
        pre: Some(domain()),
        post: Some(domain()),
    };
    Context { equation: Equation::new(&solver, definition), solver, sides: sides.to_vec() }
}

fn solve(sides: &[Side], domain: fn() -> Domain<Context, u8>) -> Solution {
    let cx = context(sides, domain, &Options::default());
    cx.equation.call(&cx.solver, &cx, 0, 1);
    cx.solver.check(&cx);
    let states = |key| (key as u8, (cx.equation.pre(&key).unwrap(), cx.equation.post(&key).unwrap()));
    cx.equation.keys().into_iter().map(states).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_worklist_agrees_with_naive_iteration(sides in systems()) {
        prop_assert_eq!(solve(&sides, bits), naive(&sides));
    }

    #[test]
    fn widening_and_narrowing_cover_the_least_solution(sides in systems()) {
        let solution = solve(&sides, jumping);
        for (key, (pre, post)) in naive(&sides) {
            let (wide_pre, wide_post) = solution[&key];
            prop_assert_eq!((pre & !wide_pre, post & !wide_post), (0, 0));
        }
    }

    #[test]
    fn each_of_a_row_of_calls_leaves_a_fixpoint(sides in systems()) {
        let cx = context(&sides, jumping, &Options::default());
        let calls = || (0..sides.len() as i64).rev().zip([1, 2, 4].into_iter().cycle());
        for (key, pre) in calls() {
            cx.equation.call(&cx.solver, &cx, key, pre);
        }
        prop_assert!(fault::catch(|| cx.solver.check(&cx)).is_ok());
        prop_assert!(calls().all(|(key, pre)| cx.equation.pre(&key).unwrap() & pre == pre));
    }
}

fn shifting_for_ever() -> [Side; 1] {
    let shifted = Side::Shift(Box::new(Side::Call(0, Box::new(Side::Bits(0)))));
    [Side::Join(Box::new(Side::Pre), Box::new(shifted))]
}

#[test]
fn a_chain_past_the_limit_names_the_unknown_and_its_last_values() {
    let cx = context(&shifting_for_ever(), bits, &Options { max_chain: 4, ..Options::default() });
    let fault = fault::catch(|| cx.equation.call(&cx.solver, &cx, 0, 1)).unwrap_err();
    assert_eq!(fault.kind, FaultKind::Limit);
    assert_eq!(fault.message, "`E` at 0 is still growing after 4 steps; its last values were 15 and 31");
}

#[test]
fn the_fixpoint_check_notices_a_solution_that_is_too_small() {
    let mut cx = context(&[Side::Bits(1)], bits, &Options::default());
    cx.equation.call(&cx.solver, &cx, 0, 1);
    cx.sides = vec![Side::Bits(2)];
    let fault = fault::catch(|| cx.solver.check(&cx)).unwrap_err();
    assert_eq!(fault.message, "the fixpoint check failed at the result of `E` at 0");
}
