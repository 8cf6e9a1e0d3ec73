//! Attributes: which clause defines an instance, and in which dimensions instances differ.

use std::collections::BTreeSet;

use rabbit_runtime::diagnostic::Diagnostic;

use super::Lowerer;
use super::equations::has_bottom;
use crate::arena::Id;
use crate::ir::{self, Arm, Collection, Dependencies, Dimension, Expr, FunctionId, Item, Op, Step, Type};
use crate::typed::{self, AttributeClause, Child, Head, Pattern, Ty};

/// Cheap expressions for the instance that is being defined.
struct Instance {
    place: Expr,
    is_node: Expr,
    node: Expr,
    argument: Expr,
}

impl Lowerer<'_> {
    pub fn attribute(&mut self, id: typed::AttributeId) -> ir::AttributeId {
        if let Some(&known) = self.attributes.get(&id) {
            return known;
        }
        let attribute = &self.typed.attributes[id];
        self.within(attribute.analysis, attribute.span, |lowerer| lowerer.new_attribute(id))
    }

    fn new_attribute(&mut self, id: typed::AttributeId) -> ir::AttributeId {
        let attribute = &self.typed.attributes[id];
        let name = self.typed.qualify(attribute.analysis, attribute.name);
        let parameter = attribute.parameter.as_ref().map_or_else(|| Head::Unit.ty(), |ty| self.resolve(ty));
        let result = self.resolve(&attribute.result);
        let lowered = ir::Attribute {
            name: name.clone(),
            site: self.site(),
            parameter: self.ty(&parameter),
            value: self.ty(&result),
            body: FunctionId::new(0),
            show_argument: self.show_function(&parameter),
            show: self.show_function(&result),
            lattice: None,
            is_cached: attribute.is_cached,
            varies_in_time: self.depends(id, |_| true, |it| it.reads_time),
            varies_by_identifier: self.depends(id, |is_at_own| is_at_own, |it| it.reads_identifier),
        };
        let context = Type::Tuple(vec![Type::Int, Type::Int, Type::Text]);
        let signature = (vec![context, lowered.parameter.clone()], Type::Flat(lowered.value.clone().into()));
        let lowered = self.program.attributes.add(lowered);
        self.attributes.insert(id, lowered);
        let body = self.function(None, name, signature, |lowerer, parameters| {
            lowerer.definition(attribute, &parameters[0], parameters[1].clone(), &result)
        });
        let lattice = has_bottom(&result).then(|| self.domain(&result));
        let attribute = &mut self.program.attributes[lowered];
        (attribute.body, attribute.lattice) = (body, lattice);
        lowered
    }

    /// Whether an attribute looks at a dimension itself, or reads one that does.
    fn depends(
        &self,
        start: typed::AttributeId,
        passes_on: fn(bool) -> bool,
        looks: fn(&typed::Attribute) -> bool,
    ) -> bool {
        let (mut seen, mut pending) = (BTreeSet::from([start]), vec![start]);
        while let Some(id) = pending.pop() {
            let reads = self.typed.attributes[id].reads.iter().filter(|(_, is_at_own)| passes_on(*is_at_own));
            pending.extend(reads.map(|(read, _)| *read).filter(|&read| seen.insert(read)));
        }
        seen.into_iter().any(|id| looks(&self.typed.attributes[id]))
    }

    fn definition(&mut self, attribute: &typed::Attribute, context: &Expr, argument: Expr, ty: &Ty) -> Expr {
        let typed::Context { place, time, identifier } = attribute.context;
        let mut steps = Vec::new();
        for (position, local) in [place, time, identifier].into_iter().flatten().enumerate() {
            steps.push(Step::Let(self.local(local), context.field(position)));
        }
        let place = context.field(0);
        let instance = Instance {
            is_node: self.share(Dimension::IsNode.of([place.clone()]), &Type::Bool, &mut steps),
            node: self.share(Dimension::Node.of([place.clone()]), &Type::Node, &mut steps),
            place,
            argument,
        };
        let (defaults, productions): (Vec<_>, Vec<_>) =
            attribute.clauses.iter().partition(|it| it.is_default());
        let mut arms = Vec::new();
        for (position, clause) in productions.iter().enumerate() {
            let mut steps = self.applies(clause, &instance);
            for rival in productions[position + 1..].iter().filter(|rival| clause.may_overlap(rival)) {
                steps.push(Step::Do(self.conflict(attribute, [clause, rival], &instance)));
            }
            arms.push(Arm { steps, body: self.expr(&clause.body) });
        }
        for clause in defaults {
            arms.push(Arm { steps: self.applies(clause, &instance), body: self.expr(&clause.body) });
        }
        let undefined = self.eod("this", attribute.context, ty);
        self.catch_eod(Expr::after(steps, Expr::first(arms, undefined.into())), ty)
    }

    /// The steps that succeed where a clause applies.
    fn applies(&mut self, clause: &AttributeClause, instance: &Instance) -> Vec<Step> {
        let mut steps = Vec::new();
        if clause.node.is_some() || clause.parent.is_some() {
            steps.push(Step::Test(instance.is_node.clone()));
        }
        if let Some(parent) = &clause.parent {
            steps.push(Step::Test(instance.place.clone().equals(Expr::int(0)).negated()));
            let node = Dimension::Node.of([Dimension::Parent.of([instance.place.clone()])]);
            let node = self.share(node, &Type::Node, &mut steps);
            self.match_node(parent, node, &mut steps);
        }
        if let Some(child) = clause.child {
            self.match_child(child, instance, &mut steps);
        }
        if let Some(node) = &clause.node {
            self.match_node(node, instance.node.clone(), &mut steps);
        }
        if let Some(parameter) = &clause.parameter {
            self.pattern(parameter, instance.argument.clone(), &mut steps);
        }
        steps.extend(clause.guard.iter().map(|guard| Step::Test(self.expr(guard))));
        steps
    }

    /// The node may be of any sort.
    fn match_node(&mut self, pattern: &Pattern, node: Expr, steps: &mut Vec<Step>) {
        if let Some(Head::Node(sort)) = self.resolve(&pattern.ty).head() {
            steps.push(Step::Test(Op::HasSort(sort).of([node.clone()])));
        }
        self.pattern(pattern, node, steps);
    }

    fn match_child(&mut self, child: Child, instance: &Instance, steps: &mut Vec<Step>) {
        let test = match child {
            Child::Field(position) => {
                Dimension::Field.of([instance.place.clone()]).equals(Expr::int(position as i64))
            }
            Child::Bound(local) => {
                let mut named = Expr::Local(self.local(local));
                if self.resolve(&self.typed.locals[local].ty).head() == Some(Head::List) {
                    named = self.each(named, Collection::List, Type::Node, steps);
                }
                named.equals(instance.node.clone())
            }
        };
        steps.push(Step::Test(test));
    }

    /// Faults if the second clause applies too.
    fn conflict(
        &mut self,
        attribute: &typed::Attribute,
        [first, second]: [&AttributeClause; 2],
        instance: &Instance,
    ) -> Expr {
        let [first_line, second_line] = [first, second].map(|it| self.sources.locate(it.span).line);
        let message = [
            Expr::text(&format!("`{}` has two definitions at ", attribute.name)),
            Op::Render.of([Op::ShowNode.of([instance.node.clone()])]),
            Expr::text(&format!(", on lines {first_line} and {second_line}")),
        ];
        let failure = self.within(self.analysis, second.span, |it| it.failure(message, &Head::Unit.ty()));
        Expr::either(self.applies(second, instance), failure, Expr::UNIT)
    }

    /// An equation's value grows while it is solved, and with its pre-state. A cached attribute would keep an early one.
    pub fn refuse_attributes_inside_solving(&mut self) {
        if self.attributes.is_empty() {
            return;
        }
        let dependencies = Dependencies::of(&self.program);
        // Any other global is finished before it is used.
        let callable = self.program.globals.iter().filter(|(_, it)| self.program.holds_function(&it.ty));
        let callable: BTreeSet<ir::GlobalId> = callable.map(|(id, _)| id).collect();
        let is_live = |item: Item| match item {
            Item::Global(global) => callable.contains(&global),
            _ => true,
        };
        let while_solving = dependencies.reach(self.program.equations.ids().map(Item::Equation), is_live);
        let typed = self.typed;
        for (id, attribute) in typed.attributes.iter() {
            let Some(&lowered) = self.attributes.get(&id) else { continue };
            let body = Item::Function(self.program.attributes[lowered].body);
            let called = dependencies.reach([body], is_live).into_iter().filter_map(|item| match item {
                Item::Equation(equation) => Some(&self.program.equations[equation]),
                _ => None,
            });
            let problem = called.filter_map(|ir::Equation { name, pre_domain, .. }| match pre_domain {
                Some(_) => Some(format!("cannot call the equation `{name}`, whose pre-state may grow later")),
                None if while_solving.contains(&body) => {
                    Some(format!("is read by an equation, so it cannot call the equation `{name}`"))
                }
                None => None,
            });
            let Some(problem) = problem.min() else { continue };
            let error =
                Diagnostic::error("attribute-calls-equation", format!("`{}` {problem}", attribute.name))
                    .help("read the finished solution with `post`, or make this attribute an equation");
            self.within(attribute.analysis, attribute.span, |lowerer| lowerer.refuse(error));
        }
    }
}
