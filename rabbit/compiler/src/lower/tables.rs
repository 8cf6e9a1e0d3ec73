//! Whole solutions and flows as maps, for the pictures that `solve` draws. Only a picture evaluates them.

use super::Lowerer;
use crate::ir::{Collection, Expr, GlobalId, Op, Step, Type};
use crate::typed::{EquationId, Family, FamilyId, Head, Side, Ty};

impl Lowerer<'_> {
    /// The spec's own equations and constraint variables that are keyed by nodes, after its shown values.
    pub fn tables(&mut self) -> GlobalId {
        let typed = self.typed;
        let is_own = |analysis| typed.analyses[analysis].is_own && !typed.analyses[analysis].is_abstract;
        let mut outputs = Vec::from_iter(self.program.values.map(Expr::Global));
        for (id, equation) in typed.equations.iter().filter(|(_, equation)| is_own(equation.analysis)) {
            let name = typed.qualify(equation.analysis, equation.name);
            let span = typed.functions[equation.function].span;
            outputs
                .extend(self.within(equation.analysis, span, |lowerer| lowerer.equation_tables(id, &name)));
        }
        for (id, family) in typed.families.iter() {
            let system = &typed.systems[family.system];
            if is_own(system.analysis) {
                outputs.extend(self.within(system.analysis, system.span, |it| it.family_table(id, family)));
            }
        }
        self.showing("show tables", outputs)
    }

    /// Each flow, imported ones too, as a map from a key to its successors.
    pub fn flow_tables(&mut self) -> GlobalId {
        let typed = self.typed;
        let mut outputs = Vec::new();
        for (id, analysis) in typed.analyses.iter().filter(|(_, analysis)| !analysis.is_abstract) {
            for (equation, flow) in &analysis.flows {
                let name =
                    typed.qualify(typed.equations[*equation].analysis, typed.equations[*equation].name);
                let successors = Head::Power.of([self.split(*equation).key_type()]);
                outputs.push(self.within(id, flow.span, |lowerer| {
                    lowerer.table_by_key(*equation, &name, &successors, |it, key| {
                        Op::Apply.of([it.expr(flow), key])
                    })
                }));
            }
        }
        self.showing("show flows", outputs)
    }

    fn equation_tables(&mut self, id: EquationId, name: &str) -> Vec<Expr> {
        let (split, post) = (self.split(id), self.typed.result_of(id));
        if !mentions_node(&split.key_type()) {
            return Vec::new();
        }
        let pre = (!split.pre.is_empty()).then(|| (Side::Pre, "pre", split.pre_type()));
        let sides = pre.into_iter().chain([(Side::Post, "post", post)]);
        // The constraints of a node include those of its whole subtree, so their table would be quadratic.
        let shown = sides.filter(|(.., ty)| !ty.has_function() && ty.constraints_of().is_none());
        let tables = shown.map(|(side, word, ty)| {
            self.table_by_key(id, &format!("{word} {name}"), &ty, |it, key| it.read(side, id, key, &ty))
        });
        tables.collect()
    }

    fn family_table(&mut self, id: FamilyId, family: &Family) -> Option<Expr> {
        let index_type = self.resolve(family.index.as_ref()?);
        if !mentions_node(&index_type) {
            return None;
        }
        let (system, lowered, mut steps) = (&self.typed.systems[family.system], self.family(id), Vec::new());
        let variables = Op::Variables(lowered, self.closure(system.analysis)).of([]);
        let variable = self.each(variables, Collection::List, Type::Var, &mut steps);
        let index = self.show(Op::IndexOf(lowered).of([variable.clone()]), &index_type);
        let image = self.image(variable, &Head::Var(family.system).ty());
        let image = self.show(image, &self.resolve(&Head::Power.of([system.solution.clone()])));
        let name = format!("post {}", self.typed.qualify(system.analysis, family.name));
        Some(table(&name, steps, index, image))
    }

    fn table_by_key(
        &mut self,
        id: EquationId,
        name: &str,
        ty: &Ty,
        value: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Expr {
        let (key_type, mut steps) = (self.split(id).key_type(), Vec::new());
        let (keys, representation) = (Op::Keys(self.user_equation(id)).of([]), self.ty(&key_type));
        let key = self.each(keys, Collection::List, representation, &mut steps);
        let value = value(self, key.clone());
        table(name, steps, self.show(key, &key_type), self.show(value, ty))
    }

    fn showing(&mut self, name: &str, outputs: Vec<Expr>) -> GlobalId {
        self.new_global(name.to_owned(), Type::UNIT, Expr::Loop(outputs.into_iter().map(Step::Do).collect()))
    }
}

fn mentions_node(ty: &Ty) -> bool {
    ty.mentions(&|head| matches!(head, Head::Node(_)))
}

/// Records a map with one entry for each way in which the steps succeed.
fn table(name: &str, steps: Vec<Step>, key: Expr, value: Expr) -> Expr {
    let ty = Type::Tuple(vec![Type::Datum, Type::Datum]).list();
    let entries = Expr::Collect { ty, steps, items: vec![Op::Tuple.of([key, value])] };
    Op::Output.of([Expr::text(name), Op::ShowAll(Collection::Map).of([entries])])
}
