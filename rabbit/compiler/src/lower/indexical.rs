//! The indexical operators, and `eod`. Those that search become functions that call themselves last.

use rabbit_runtime::Symbol;

use super::Lowerer;
use crate::ir::{Arithmetic, Arm, Dimension, Expr, Op, Step, Type, Variant};
use crate::typed::{self, Context, Head, Indexical, LocalId, Move, Ty};

/// The root, and the first time.
const ORIGIN: Expr = Expr::Const(crate::ir::Const::Int(0));

/// The next round of a search, from another place or counter.
type Again<'a> = &'a dyn Fn(Expr) -> Expr;

impl Lowerer<'_> {
    pub fn indexical(&mut self, context: Context, operation: &Indexical, ty: &Ty) -> Expr {
        let [place, time, identifier] = self.point(context);
        match operation {
            Indexical::Read(attribute, argument) => self.read_attribute(*attribute, context, argument, ty),
            Indexical::Eod => self.eod("`eod`", context, ty),
            Indexical::IsEod(operand) => self.has_value(operand).negated(),
            Indexical::Index => Dimension::Index.of([place]),
            Indexical::IsRoot => place.equals(ORIGIN),
            Indexical::IsChild(rank) => {
                let has_rank = Dimension::Rank.of([place.clone()]).equals(self.expr(rank));
                Op::And.of([place.equals(ORIGIN).negated(), has_rank])
            }
            Indexical::ParseTree => Expr::choose(
                Dimension::IsNode.of([place]),
                Expr::bool(true),
                self.eod("`parsetree`", context, ty),
            ),
            Indexical::IdIndex => identifier,
            Indexical::Move(to, local, operand) => {
                let moved = vec![Step::Let(self.local(*local), self.destination(to, context))];
                let moved = Expr::after(moved, self.expr(operand));
                match to {
                    Move::NextSibling => {
                        Expr::choose(place.equals(ORIGIN), self.eod("`nextsib`", context, ty), moved)
                    }
                    _ => moved,
                }
            }
            Indexical::FollowedBy(first, earlier, rest) => {
                let is_first = Dimension::Counter.of([time.clone()]).equals(Expr::int(0));
                let step_back = vec![Step::Let(self.local(*earlier), self.shifted(time, -1))];
                Expr::choose(is_first, self.expr(first), Expr::after(step_back, self.expr(rest)))
            }
            Indexical::AsSoonAs { time: now, value, condition } => {
                self.search("asa", *now, with_counter(time, Expr::int(0)), ty, |lowerer, now, again| {
                    Expr::choose(lowerer.expr(condition), lowerer.expr(value), again(lowerer.shifted(now, 1)))
                })
            }
            Indexical::UpAsSoonAs(ancestor, value) => self.up_as_soon_as(context, *ancestor, value, ty),
            Indexical::Globally(visited, condition) => self.globally(context, *visited, condition, ty),
            Indexical::Aggregate { place: visited, value, key, shape, scope } => {
                self.aggregate(context, *visited, [value, key, shape], scope.as_ref(), ty)
            }
        }
    }

    /// Cheap expressions for the place, the time and the identifier.
    fn point(&mut self, context: Context) -> [Expr; 3] {
        let parts = [(context.place, ORIGIN), (context.time, ORIGIN), (context.identifier, Expr::text(""))];
        parts.map(|(local, start)| local.map_or(start, |local| Expr::Local(self.local(local))))
    }

    fn read_attribute(
        &mut self,
        id: typed::AttributeId,
        context: Context,
        argument: &Option<typed::Expr>,
        ty: &Ty,
    ) -> Expr {
        let [place, time, identifier] = self.point(context);
        let argument = argument.as_ref().map_or(Expr::UNIT, |argument| self.expr(argument));
        let demand = Op::Demand(self.attribute(id)).of([place, time, identifier, argument]);
        let (content, mut steps) = (self.ty(ty), Vec::new());
        let value = self.unwrap(demand, Variant::Value(content.clone()), content, &mut steps);
        Expr::either(steps, value, self.eod(&format!("`{}`", self.typed.attributes[id].name), context, ty))
    }

    fn destination(&mut self, to: &Move, context: Context) -> Expr {
        let [place, time, _] = self.point(context);
        match to {
            Move::Root => ORIGIN,
            Move::Parent => Dimension::Parent.of([place]),
            Move::NextSibling => Dimension::NextSibling.of([place]),
            Move::Child(rank) => Dimension::Child.of([place, self.expr(rank)]),
            Move::Place(index) if self.resolve(&index.ty).head() == Some(Head::List) => {
                Dimension::AtIndex.of([self.expr(index)])
            }
            Move::Place(node) => Dimension::Place.of([self.expr(node)]),
            Move::First => with_counter(time, Expr::int(0)),
            Move::Next => self.shifted(time, 1),
            Move::Branch => Dimension::OuterTime.of([time]),
            Move::Contemp => Dimension::Time.of([time.clone(), Dimension::Counter.of([time])]),
            Move::Identifier(identifier) => self.expr(identifier),
        }
    }

    fn shifted(&mut self, time: Expr, steps: i64) -> Expr {
        let counter = Dimension::Counter.of([time.clone()]);
        with_counter(time, Op::Arithmetic(Arithmetic::Add, self.site()).of([counter, Expr::int(steps)]))
    }

    /// Calls a new function on `start`. Its parameter is `local`, a place or a time.
    fn search(
        &mut self,
        name: &str,
        local: LocalId,
        start: Expr,
        ty: &Ty,
        round: impl FnOnce(&mut Self, Expr, Again) -> Expr,
    ) -> Expr {
        let signature = (vec![Type::Int], self.ty(ty));
        let (local, itself) = (self.local(local), self.program.functions.next_id());
        let function = self.function(None, name.to_owned(), signature, |lowerer, parameters| {
            let body = round(lowerer, Expr::Local(local), &|next| Expr::call(itself, [next]));
            Expr::after(vec![Step::Let(local, parameters[0].clone())], body)
        });
        Expr::call(function, [start])
    }

    fn up_as_soon_as(&mut self, context: Context, ancestor: LocalId, value: &typed::Expr, ty: &Ty) -> Expr {
        let [place, ..] = self.point(context);
        let above = |lowerer: &mut Self, place: Expr, search: Expr| {
            Expr::choose(place.equals(ORIGIN), lowerer.eod("`upasa`", context, ty), search)
        };
        let start = Dimension::Parent.of([place.clone()]);
        let search = self.search("upasa", ancestor, start, ty, |lowerer, ancestor, again| {
            let mut steps = Vec::new();
            let found = lowerer.unless_eod(value, &mut steps);
            let further = again(Dimension::Parent.of([ancestor.clone()]));
            Expr::either(steps, found, above(lowerer, ancestor, further))
        });
        above(self, place, search)
    }

    /// Visits, in preorder, the tree on which the condition has values.
    fn globally(&mut self, context: Context, visited: LocalId, condition: &typed::Expr, ty: &Ty) -> Expr {
        let [top, ..] = self.point(context);
        self.search("globally", visited, top.clone(), ty, |lowerer, place, again| {
            let mut steps = Vec::new();
            let holds = lowerer.unless_eod(condition, &mut steps);
            let inside = Expr::choose(holds, again(first_child(&place)), Expr::bool(false));
            let outside = Expr::choose(
                place.clone().equals(top.clone()),
                lowerer.eod("`globally`", context, ty),
                after_last_child(&place, &top, Expr::bool(true), again),
            );
            Expr::either(steps, inside, outside)
        })
    }

    /// Finds, in preorder, the first place of the shape whose key is the current identifier.
    fn aggregate(
        &mut self,
        context: Context,
        visited: LocalId,
        [value, key, shape]: [&typed::Expr; 3],
        scope: Option<&typed::Expr>,
        ty: &Ty,
    ) -> Expr {
        let [top, _, identifier] = self.point(context);
        // The place that asks is itself a scope, and is not one of its own entries.
        let start = if scope.is_some() { first_child(&top) } else { top.clone() };
        self.search("agg", visited, start, ty, |lowerer, place, again| {
            let missing = lowerer.eod("this table", context, ty);
            let leave = after_last_child(&place, &top, missing.clone(), again);
            let mut arms = vec![Arm {
                steps: vec![Step::Test(lowerer.has_value(shape).negated())],
                body: Expr::choose(place.clone().equals(top.clone()), missing, leave),
            }];
            arms.extend(scope.map(|scope| Arm {
                steps: vec![Step::Test(lowerer.has_value(scope))],
                body: again(Dimension::NextSibling.of([place.clone()])),
            }));
            let mut steps = Vec::new();
            let key = lowerer.unless_eod(key, &mut steps);
            steps.push(Step::Test(key.equals(identifier)));
            arms.push(Arm { steps, body: lowerer.expr(value) });
            Expr::first(arms, again(first_child(&place)).into())
        })
    }

    /// `what` is the term that has no value, for the fault if nothing catches this.
    pub fn eod(&mut self, what: &str, context: Context, ty: &Ty) -> Expr {
        Op::Eod(Symbol::new(what), self.site(), self.ty(ty)).of(self.point(context))
    }

    /// The value, lifted into a `Flat` whose bottom is `eod`.
    pub fn catch_eod(&mut self, mut value: Expr, ty: &Ty) -> Expr {
        lift(&mut value, &self.ty(ty));
        Op::CatchEod.of([value])
    }

    /// Adds a step that fails if the term is `eod`, and returns its value.
    fn unless_eod(&mut self, term: &typed::Expr, steps: &mut Vec<Step>) -> Expr {
        let (value, content) = (self.expr(term), self.ty(&term.ty));
        let lifted = self.catch_eod(value, &term.ty);
        self.unwrap(lifted, Variant::Value(content.clone()), content, steps)
    }

    fn has_value(&mut self, term: &typed::Expr) -> Expr {
        let mut steps = Vec::new();
        self.unless_eod(term, &mut steps);
        Expr::succeeds(steps)
    }
}

/// Unwinding is slow, so an `eod` that would be the result is returned instead.
fn lift(expr: &mut Expr, content: &Type) {
    match expr {
        Expr::Match(arms) => arms.iter_mut().for_each(|arm| lift(&mut arm.body, content)),
        Expr::Op(Op::Eod(..), _) => *expr = Variant::Bottom(content.clone()).of([]),
        _ => *expr = Variant::Value(content.clone()).of([std::mem::replace(expr, Expr::UNIT)]),
    }
}

fn with_counter(time: Expr, counter: Expr) -> Expr {
    Dimension::Time.of([Dimension::OuterTime.of([time]), counter])
}

fn first_child(place: &Expr) -> Expr {
    Dimension::Child.of([place.clone(), Expr::int(0)])
}

/// Goes on with a walk below `top` that has met the first place past a parent's children.
fn after_last_child(place: &Expr, top: &Expr, finished: Expr, again: Again) -> Expr {
    let parent = Dimension::Parent.of([place.clone()]);
    Expr::choose(parent.clone().equals(top.clone()), finished, again(Dimension::NextSibling.of([parent])))
}
