//! A while program as a graph. Its points are the statements in order, and then the exit.

use std::collections::HashMap;

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::{Node, Tree};

use super::values::Value;
use super::{kind, line};

#[derive(Default)]
pub struct Program {
    pub points: Vec<Point>,
    pub variables: HashMap<Symbol, usize>,
}

#[derive(Default)]
pub struct Point {
    pub assignment: Option<(usize, Expression)>,
    pub successors: Vec<usize>,
    pub line: i64,
}

pub enum Expression {
    Number(i64),
    Variable(usize),
    Input,
    Add(Box<[Expression; 2]>),
    Subtract(Box<[Expression; 2]>),
}

impl Program {
    pub fn of(tree: &Tree) -> Program {
        let mut program = Program::default();
        let ends = program.block(tree, tree.root(), Vec::new());
        program.add(Point::default(), &ends);
        program
    }

    /// Takes the points that lead into the block, and returns those that lead out.
    fn block(&mut self, tree: &Tree, block: Node, mut ends: Vec<usize>) -> Vec<usize> {
        for &statement in tree.list(block, 0) {
            let here = self.add(Point { line: line(tree, statement), ..Point::default() }, &ends);
            ends = vec![here];
            match kind(tree, statement) {
                "Assign" => {
                    let value = self.expression(tree, tree.node(statement, 1));
                    self.points[here].assignment = Some((self.variable(tree.text(statement, 0)), value));
                }
                "If" => {
                    ends = [0, 1]
                        .map(|branch| self.block(tree, tree.node(statement, branch), vec![here]))
                        .concat()
                }
                _ => {
                    for end in self.block(tree, tree.node(statement, 0), vec![here]) {
                        self.points[end].successors.push(here);
                    }
                }
            }
        }
        ends
    }

    fn add(&mut self, point: Point, predecessors: &[usize]) -> usize {
        let number = self.points.len();
        predecessors.iter().for_each(|&from| self.points[from].successors.push(number));
        self.points.push(point);
        number
    }

    fn variable(&mut self, name: Symbol) -> usize {
        let next = self.variables.len();
        *self.variables.entry(name).or_insert(next)
    }

    fn expression(&mut self, tree: &Tree, node: Node) -> Expression {
        let mut operands = || Box::new([0, 1].map(|side| self.expression(tree, tree.node(node, side))));
        match kind(tree, node) {
            "Add" => Expression::Add(operands()),
            "Subtract" => Expression::Subtract(operands()),
            "Number" => Expression::Number(tree.int(node, 0)),
            "Variable" => Expression::Variable(self.variable(tree.text(node, 0))),
            _ => Expression::Input,
        }
    }
}

impl Point {
    pub fn run<V: Value>(&self, store: &mut [V]) {
        if let Some((variable, expression)) = &self.assignment {
            store[*variable] = expression.value(store);
        }
    }
}

impl Expression {
    pub fn value<V: Value>(&self, store: &[V]) -> V {
        match self {
            Expression::Number(number) => V::exactly(*number),
            Expression::Variable(variable) => store[*variable],
            Expression::Input => V::TOP,
            Expression::Add(operands) => operands[0].value(store).plus(operands[1].value(store)),
            Expression::Subtract(operands) => operands[0].value(store).minus(operands[1].value(store)),
        }
    }
}
