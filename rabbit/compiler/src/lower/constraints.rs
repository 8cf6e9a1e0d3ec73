//! Constraint variables, terms, and the images that `post` reads.

use super::equations::Shape;
use super::types::half;
use super::{EquationOrigin, Lowerer};
use crate::ir::{self, Arm, Collection, Expr, GlobalId, Op, Step, Type};
use crate::typed::{self, AnalysisId, Head, Operator, SystemId, Ty};

impl Lowerer<'_> {
    pub fn family(&mut self, id: typed::FamilyId) -> ir::FamilyId {
        if let Some(&known) = self.families.get(&id) {
            return known;
        }
        let family = &self.typed.families[id];
        let index = family.index.as_ref().map_or(Type::UNIT, |index| self.ty(index));
        let lowered = self.program.families.add(ir::Family { name: family.name.to_string(), index });
        self.families.insert(id, lowered);
        lowered
    }

    pub fn constructor(&mut self, id: typed::ConstructorId) -> ir::ConstructorId {
        if let Some(&known) = self.constructors.get(&id) {
            return known;
        }
        let typed::Constructor { name, argument, atomic, .. } = &self.typed.constructors[id];
        let argument = argument.as_ref().map_or(Type::UNIT, |argument| self.ty(argument));
        let lowered = self.program.constructors.add(ir::Constructor {
            name: name.to_string(),
            argument,
            atomic: *atomic,
        });
        self.constructors.insert(id, lowered);
        lowered
    }

    /// The global that closes all the constraint sets of an analysis, since a rule may span them.
    pub fn closure(&mut self, analysis: AnalysisId) -> GlobalId {
        if let Some(&known) = self.closures.get(&analysis) {
            return known;
        }
        let global =
            self.new_global(format!("close {}", self.typed.analyses[analysis].name), Type::UNIT, Expr::UNIT);
        self.closures.insert(analysis, global);
        global
    }

    /// The same, for one who reads the solution.
    pub fn read_closure(&mut self, system: SystemId) -> GlobalId {
        let closure = self.closure(self.typed.systems[system].analysis);
        self.note_read(ir::Item::Global(closure));
        closure
    }

    pub fn is_variable(&self, ty: &Ty) -> bool {
        matches!(self.resolve(ty).head(), Some(Head::Var(_)))
    }

    pub fn constraint(&mut self, variable: &typed::Expr, sources: &[typed::Expr]) -> Expr {
        let constraints = self.flows(variable, sources, [Op::Edge, Op::Member]);
        constraints.into_iter().reduce(|all, more| Op::Gather.of([all, more])).unwrap_or(Expr::UNIT)
    }

    /// Applies the first operation to each variable that flows into `variable`, and the second to each term.
    pub fn flows(
        &mut self,
        variable: &typed::Expr,
        sources: &[typed::Expr],
        [edge, member]: [Op; 2],
    ) -> Vec<Expr> {
        let flow = |source: &typed::Expr| {
            let op = if self.is_variable(&source.ty) { edge.clone() } else { member.clone() };
            op.of([self.expr(variable), self.expr(source)])
        };
        sources.iter().map(flow).collect()
    }

    /// `post` of a variable of the resolved type `ty`.
    pub fn image(&mut self, variable: Expr, ty: &Ty) -> Expr {
        let Some(Head::Var(id)) = ty.head() else { return Expr::UNIT };
        let system = &self.typed.systems[id];
        let terms = Op::Terms(self.read_closure(id));
        if system.solution.head() == Some(Head::Term(id)) {
            return terms.of([variable]);
        }
        // An image may mention variables, so images are a system of equations of their own.
        let shape = Shape { key: ty.clone(), pre: None, post: Head::Power.of([system.solution.clone()]) };
        let name = format!("post {}", self.typed.qualify(system.analysis, system.name));
        let equation = self.within(system.analysis, system.span, |lowerer| {
            lowerer.equation(EquationOrigin::Image(id), name, &shape, |lowerer, variable, _| {
                let mut steps = Vec::new();
                let term = lowerer.each(terms.of([variable]), Collection::Set, Type::Term, &mut steps);
                let image = lowerer.image_of_term(term, id, &shape.post);
                lowerer.combine(Operator::Plus, steps, vec![image], &shape.post)
            })
        });
        Op::Solve(equation).of([variable, Expr::UNIT])
    }

    fn image_of_term(&mut self, term: Expr, system: SystemId, set: &Ty) -> Expr {
        let mut arms = Vec::new();
        for (id, constructor) in
            self.typed.constructors.iter().filter(|(_, it)| it.system == system && it.atomic)
        {
            let lowered = self.constructor(id);
            let body = match (constructor.image, &constructor.argument) {
                (Some(image), Some(ty)) => {
                    self.sharing(Op::ArgumentOf(lowered).of([term.clone()]), ty, |lowerer, value| {
                        let parameter = lowerer.resolve(&lowerer.typed.functions[image].parameters[0]);
                        let argument = lowerer.with_images(value, ty);
                        lowerer.call_user_function(image, vec![(argument, parameter)])
                    })
                }
                (Some(image), None) => self.call_user_function(image, Vec::new()),
                (None, _) => {
                    let itself = self.cast(term.clone(), &Head::Term(system).ty(), &set.arguments()[0]);
                    Expr::Collect { ty: self.ty(set), steps: Vec::new(), items: vec![itself] }
                }
            };
            arms.push(Arm { steps: vec![Step::Test(Op::IsTerm(lowered).of([term.clone()]))], body });
        }
        Expr::first(arms, self.empty(set).into())
    }

    /// A constructor's cheap argument, with each variable replaced by its solution.
    fn with_images(&mut self, value: Expr, ty: &Ty) -> Expr {
        match ty.shape() {
            Some((Head::Var(_), _)) => self.image(value, ty),
            Some((Head::Pair, [first, rest])) => {
                let first = self.with_images(half(&value, ty, 0), first);
                let rest_value = self.with_images(half(&value, ty, 1), rest);
                self.pair(first, rest_value, rest)
            }
            _ => value,
        }
    }
}
