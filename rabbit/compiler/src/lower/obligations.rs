//! States what `verify` has to prove as functions of the IR, so that Z3 and the interpreter read one definition.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::lattices::Bound;
use super::types::half;
use super::widening::Adjust;
use super::{EquationOrigin, Lowerer, Origin};
use crate::ir::{Expr, FunctionId, Op};
use crate::typed::{self, Class, DomainId, Head, Ty};
use crate::verify::{Claim, LatticeOperation, Obligation, Obligations, Statement};

impl Lowerer<'_> {
    pub fn obligations(&mut self) -> Obligations {
        let (typed, mut all) = (self.typed, Obligations::default());
        for (id, analysis) in typed.analyses.iter().filter(|(_, it)| !it.is_abstract) {
            let mut adjusted: BTreeSet<DomainId> =
                analysis.widenings.iter().chain(&analysis.narrowings).map(|it| it.lattice).collect();
            for (domain_id, domain) in typed.domains.iter().filter(|(_, it)| it.analysis == id) {
                let ty = self.resolve(&domain.ty);
                if ty.name().is_some_and(|(_, class)| class == Class::Lattice) {
                    adjusted.insert(domain_id);
                    all.list.extend(self.within(id, domain.span, |it| it.lattice_laws(domain, &ty)));
                }
            }
            for domain in adjusted {
                for adjust in [Adjust::Coarsen, Adjust::Widen, Adjust::Narrow] {
                    let declared =
                        if adjust == Adjust::Narrow { &analysis.narrowings } else { &analysis.widenings };
                    let declared = declared.iter().rfind(|it| it.lattice == domain);
                    let domain = &typed.domains[domain];
                    let span = declared.map_or(domain.span, |it| typed.functions[it.function].span);
                    all.list.extend(self.within(id, span, |it| it.adjustment_law(adjust, domain)));
                }
            }
            for (equation, declared) in typed.equations.iter().filter(|(_, it)| it.analysis == id) {
                self.within(id, typed.functions[declared.function].span, |it| {
                    it.equation_law(equation, &mut all)
                });
            }
            for constructor in
                typed.constructors.values().filter(|it| typed.systems[it.system].analysis == id)
            {
                let Some((image, argument)) = constructor.image.zip(constructor.argument.as_ref()) else {
                    continue;
                };
                let span = typed.functions[image].span;
                all.list.extend(self.within(id, span, |it| it.image_law(constructor, image, argument)));
            }
            for &law in &analysis.laws {
                all.list.push(self.within(id, typed.functions[law].span, |it| it.stated_law(law)));
            }
        }
        all.lattice_operations = self.lattice_operations();
        all.schema = self.schema.cloned().map(Arc::new);
        all
    }

    fn lattice_operations(&self) -> BTreeMap<FunctionId, LatticeOperation> {
        let operation = |(origin, &function): (&Origin, &FunctionId)| match origin {
            Origin::Derived("join", _) => Some((function, LatticeOperation::Join)),
            Origin::Derived("meet", _) => Some((function, LatticeOperation::Meet)),
            Origin::Derived("leq", _) => Some((function, LatticeOperation::Leq)),
            _ => None,
        };
        self.functions.iter().filter_map(operation).collect()
    }

    fn obligation(
        &self,
        name: rabbit_runtime::Symbol,
        law: &str,
        statement: Option<Statement>,
    ) -> Obligation {
        let subject = self.typed.qualify(self.analysis, name);
        let location = self.sources.locate(self.span);
        Obligation { subject, law: law.to_owned(), location, statement, equation: None }
    }

    fn for_all(
        &mut self,
        names: &[impl ToString],
        types: &[Ty],
        claim: impl FnOnce(&mut Self, &[Expr]) -> Expr,
    ) -> Option<Statement> {
        let variables = names.iter().zip(types).map(|(name, ty)| Some((name.to_string(), self.space(ty)?)));
        Some(Statement {
            variables: variables.collect::<Option<_>>()?,
            claim: Claim::Holds(self.predicate(types, claim)),
        })
    }

    fn for_all_in<const N: usize>(
        &mut self,
        names: [&str; N],
        ty: &Ty,
        claim: impl FnOnce(&mut Self, [Expr; N]) -> Expr,
    ) -> Option<Statement> {
        self.for_all(&names, &vec![ty.clone(); N], |it, values| {
            claim(it, std::array::from_fn(|at| values[at].clone()))
        })
    }

    fn lattice_laws(&mut self, domain: &typed::Domain, ty: &Ty) -> Vec<Obligation> {
        // Such a lattice holds no code of the author's, and Z3 cannot range over it.
        let is_plain = self.space(ty).is_some_and(|space| !space.shape.has_nodes());
        if !is_plain && !ty.mentions(&|head| matches!(head, Head::Order(_))) {
            return Vec::new();
        }
        let (has_meet, mut laws) = (self.has_meet(ty), Vec::new());
        for bound in [Bound::Join, Bound::Meet].into_iter().filter(|&it| it == Bound::Join || has_meet) {
            let apply = |it: &mut Self, x: &Expr, y: &Expr| it.bound(bound, ty, x.clone(), y.clone());
            let idempotent = self.for_all_in(["x"], ty, |it, [x]| apply(it, &x, &x).equals(x));
            let commutative =
                self.for_all_in(["x", "y"], ty, |it, [x, y]| apply(it, &x, &y).equals(apply(it, &y, &x)));
            let associative = self.for_all_in(["x", "y", "z"], ty, |it, [x, y, z]| {
                let (first, last) = (apply(it, &x, &y), apply(it, &y, &z));
                apply(it, &first, &z).equals(apply(it, &x, &last))
            });
            let mut state = |it: &Self, law: &str, statement| {
                laws.push(it.obligation(domain.name, &format!("{} {law}", bound.name()), statement));
            };
            state(self, "is idempotent", idempotent);
            state(self, "is commutative", commutative);
            state(self, "is associative", associative);
            if has_meet {
                let absorbs = self.for_all_in(["x", "y"], ty, |it, [x, y]| {
                    let inner = it.bound(bound.dual(), ty, x.clone(), y);
                    apply(it, &x, &inner).equals(x)
                });
                state(self, &format!("absorbs {}", bound.dual().name()), absorbs);
            }
        }
        laws
    }

    fn adjustment_law(&mut self, adjust: Adjust, domain: &typed::Domain) -> Option<Obligation> {
        let ty = &self.resolve(&domain.ty);
        let function = self.adjustment(adjust, ty)?;
        let statement = match adjust {
            Adjust::Coarsen => {
                self.for_all_in(["new"], ty, |it, [new]| it.leq(ty, new.clone(), Expr::call(function, [new])))
            }
            Adjust::Widen => self.for_all_in(["old", "new"], ty, |it, [old, new]| {
                let widened = Expr::call(function, [old.clone(), new.clone()]);
                implies(it.leq(ty, old, new.clone()), it.leq(ty, new, widened))
            }),
            Adjust::Narrow => self.for_all_in(["old", "new"], ty, |it, [old, new]| {
                let narrowed = Expr::call(function, [old.clone(), new.clone()]);
                let between = [it.leq(ty, new.clone(), narrowed.clone()), it.leq(ty, narrowed, old.clone())];
                implies(it.leq(ty, new, old), Op::And.of(between))
            }),
        };
        let law = if adjust == Adjust::Narrow {
            "narrow stays between its arguments"
        } else {
            "widen gives an upper bound"
        };
        Some(self.obligation(domain.name, law, statement))
    }

    /// A cached function, whose result is no lattice, has nothing to prove.
    fn equation_law(&mut self, id: typed::EquationId, all: &mut Obligations) {
        let equation = self.equations[&EquationOrigin::Declared(id)];
        let lowered = &self.program.equations[equation];
        let Some(post_leq) = lowered.post_domain.as_ref().map(|it| it.leq) else { return };
        let (body, pre_leq) = (lowered.body, lowered.pre_domain.as_ref().map(|it| it.leq));
        let split = self.split(id);
        let types = [split.key_type(), split.pre_type(), self.typed.result_of(id)];
        let mut statement = None;
        if let [Some(key), Some(pre), Some(post)] = types.each_ref().map(|ty| self.space(ty)) {
            let units = [Head::Unit.ty(), Head::Unit.ty()];
            let pre_leq = pre_leq.unwrap_or_else(|| self.predicate(&units, |_, _| Expr::bool(true)));
            let variables = [("key", &key), ("earlier pre-state", &pre), ("later pre-state", &pre)];
            let variables = variables.map(|(name, space)| (name.to_owned(), space.clone())).into();
            statement =
                Some(Statement { variables, claim: Claim::Rises { equation, body, pre_leq, post_leq } });
            all.equations.insert(equation, [key, pre, post]);
        }
        let obligation =
            self.obligation(self.typed.equations[id].name, "the equation is monotone", statement);
        all.list.push(Obligation { equation: Some(equation), ..obligation });
    }

    fn image_law(
        &mut self,
        constructor: &typed::Constructor,
        image: typed::FunctionId,
        argument: &Ty,
    ) -> Option<Obligation> {
        let (function, argument) = (&self.typed.functions[image], self.resolve(argument));
        if !constructor.atomic || !has_variable(&argument) {
            return None;
        }
        let (ty, result) = (&self.resolve(&function.parameters[0]), self.resolve(&function.result));
        let statement = self.for_all_in(["smaller", "larger"], ty, |it, values| {
            let grows = it.solutions_grow(&argument, ty, &values);
            let [smaller, larger] =
                values.map(|value| it.call_user_function(image, vec![(value, ty.clone())]));
            implies(grows, it.leq(&result, smaller, larger))
        });
        let statement = statement.filter(|_| has_only_plain_variables(&argument));
        Some(self.obligation(constructor.name, "the image is monotone", statement))
    }

    /// The two values differ only where the `declared` argument has a variable, and there the second is larger.
    fn solutions_grow(&mut self, declared: &Ty, ty: &Ty, values: &[Expr; 2]) -> Expr {
        match declared.head() {
            Some(Head::Var(_)) => Op::Subset.of(values.clone()),
            Some(Head::Pair) => Op::And.of([0, 1].map(|index| {
                let halves = values.each_ref().map(|value| half(value, ty, index));
                self.solutions_grow(&declared.arguments()[index], &ty.arguments()[index], &halves)
            })),
            _ => values[0].clone().equals(values[1].clone()),
        }
    }

    fn stated_law(&mut self, id: typed::FunctionId) -> Obligation {
        let law = &self.typed.functions[id];
        let types: Vec<Ty> = law.parameters.iter().map(|ty| self.resolve(ty)).collect();
        let name = |(position, pattern): (usize, &typed::Pattern)| match pattern.locals()[..] {
            [local] if self.resolve(&self.typed.locals[local].ty).same(&types[position]) => {
                self.typed.locals[local].name.to_string()
            }
            _ => format!("argument {}", position + 1),
        };
        let names: Vec<String> = law.clauses[0].patterns.iter().enumerate().map(name).collect();
        let statement = self.for_all(&names, &types, |it, values| {
            it.call_user_function(id, values.iter().cloned().zip(types.clone()).collect())
        });
        self.obligation(law.name, "the law holds", statement)
    }
}

fn implies(premise: Expr, conclusion: Expr) -> Expr {
    Op::Or.of([premise.negated(), conclusion])
}

fn has_variable(ty: &Ty) -> bool {
    ty.mentions(&|head| matches!(head, Head::Var(_)))
}

/// Whether each constraint variable is the type itself or a component of a tuple.
fn has_only_plain_variables(ty: &Ty) -> bool {
    match ty.head() {
        Some(Head::Var(_)) => true,
        Some(Head::Pair) => ty.arguments().iter().all(has_only_plain_variables),
        _ => !has_variable(ty),
    }
}
