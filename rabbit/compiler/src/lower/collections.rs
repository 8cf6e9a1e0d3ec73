//! Comprehensions, folds, maps, and the sets of all values of a type.

use rabbit_runtime::diagnostic::Diagnostic;

use super::{Lowerer, Origin};
use crate::Purpose;
use crate::ir::{Arm, Collection, Expr, Op, Step, Type, Variant};
use crate::typed::{self, ExprKind, Head, MapKey, MapRule, Operator, PatternKind, Qualifier, Ty, is_finite};

impl Lowerer<'_> {
    /// A set, a list or a map with nothing in it.
    pub fn empty(&mut self, ty: &Ty) -> Expr {
        let default = match ty.shape() {
            Some((Head::Map, [_, value])) if value.is_lattice() == Some(true) => Some(self.bottom(value)),
            _ => None,
        };
        Op::Empty(self.ty(ty)).of(Vec::from_iter(default))
    }

    pub fn comprehension(&mut self, items: &[typed::Expr], qualifiers: &[Qualifier], ty: &Ty) -> Expr {
        let steps = self.qualifiers(qualifiers);
        let items: Vec<Expr> = items.iter().map(|item| self.expr(item)).collect();
        match ty.constraints_of() {
            _ if items.is_empty() => self.empty(ty),
            Some(_) => self.combine(Operator::Plus, steps, items, ty),
            None => Expr::Collect { ty: self.ty(ty), steps, items },
        }
    }

    /// `+ collection` or `* collection`.
    pub fn reduce(&mut self, operator: Operator, collection: &typed::Expr, ty: &Ty) -> Expr {
        // A set drops repeats, which only an idempotent operation cannot notice.
        let may_repeat =
            ty.is_lattice() == Some(true) || self.resolve(&collection.ty).head() == Some(Head::List);
        match &self.uncast_expr(collection).kind {
            ExprKind::Collect(items, qualifiers) if may_repeat => {
                let steps = self.qualifiers(qualifiers);
                let items = items.iter().map(|item| self.expr(item)).collect();
                self.combine(operator, steps, items, ty)
            }
            _ => {
                let mut steps = Vec::new();
                let element = self.each_of(collection, &mut steps);
                self.combine(operator, steps, vec![element], ty)
            }
        }
    }

    /// All the items, for each time the steps succeed, combined by `+` or `*`.
    pub fn combine(&mut self, operator: Operator, steps: Vec<Step>, mut items: Vec<Expr>, ty: &Ty) -> Expr {
        if steps.is_empty() && items.len() == 1 {
            return items.remove(0);
        }
        if let (Operator::Plus, set @ Type::Set(_)) = (operator, self.ty(ty)) {
            return Op::UnionAll.of([Expr::Collect { ty: set.list(), steps, items }]);
        }
        // Appending to the total would copy it each time.
        if let (Operator::Plus, Type::List(element), false) = (operator, self.ty(ty), steps.is_empty()) {
            let list = element.clone().list();
            let (lists, mut steps) = (Expr::Collect { ty: list.clone().list(), steps, items }, Vec::new());
            let part = self.each(lists, Collection::List, list.clone(), &mut steps);
            let items = vec![self.each(part, Collection::List, *element, &mut steps)];
            return Expr::Collect { ty: list, steps, items };
        }
        let combine = |lowerer: &mut Self, total, item| lowerer.operation(operator, ty, total, item);
        if steps.is_empty() && !items.is_empty() {
            let first = items.remove(0);
            return items.into_iter().fold(first, |total, item| combine(self, total, item));
        }
        let initial = self.identity(operator, ty);
        self.fold(ty, initial, steps, |lowerer, total| {
            items.into_iter().fold(total, |total, it| combine(lowerer, total, it))
        })
    }

    /// Looks through casts that change nothing.
    pub fn uncast_expr<'e>(&self, expr: &'e typed::Expr) -> &'e typed::Expr {
        match &expr.kind {
            ExprKind::Cast(inner) if self.resolve(&inner.ty).same(&self.resolve(&expr.ty)) => {
                self.uncast_expr(inner)
            }
            _ => expr,
        }
    }

    pub fn map_rules(
        &mut self,
        base: Option<&typed::Expr>,
        rules: &[MapRule],
        qualifiers: &[Qualifier],
        ty: &Ty,
    ) -> Expr {
        let is_fresh = base.is_none();
        let base = match base {
            Some(base) => self.expr(base),
            None => self.empty(ty),
        };
        let steps = self.qualifiers(qualifiers);
        let ranging = rules.iter().position(|rule| self.single_key(rule).is_none());
        let domain = self.declared_as(ty);
        let key_type = &domain.arguments()[0];
        match ranging {
            None if qualifiers.is_empty() => self.overwrite(base, rules),
            // Adding to a key's set again and again would copy it each time. The prover follows only that form.
            None if is_fresh
                && self.purpose == Purpose::Running
                && let Type::Map(key, set) = self.ty(ty)
                && matches!(*set, Type::Set(_))
                && ty.is_lattice() == Some(true) =>
            {
                let entry = |rule: &MapRule| {
                    Op::Tuple.of([self.single_key(rule).unwrap_or(Expr::UNIT), self.expr(&rule.value)])
                };
                let items = rules.iter().map(entry).collect();
                Op::UnionByKey.of([Expr::Collect { ty: Type::Tuple(vec![*key, *set]).list(), steps, items }])
            }
            None => self.fold(ty, base, steps, |lowerer, map| {
                rules.iter().fold(map, |map, rule| lowerer.accumulate(map, rule, ty))
            }),
            Some(_) if !qualifiers.is_empty() => self.refuse(Diagnostic::error(
                "open-key",
                "a key of this comprehension has a name that nothing binds",
            )),
            Some(_) if is_finite(key_type) => self.tabulate(base, rules, key_type, ty),
            Some(last) if matches!(&rules[last].key, MapKey::Matching(key) if matches!(key.kind, PatternKind::Any)) =>
            {
                let otherwise = Op::Empty(self.ty(ty)).of([self.expr(&rules[last].value)]);
                self.overwrite(otherwise, &rules[..last])
            }
            Some(_) => self.cannot_list(key_type),
        }
    }

    fn single_key(&mut self, rule: &MapRule) -> Option<Expr> {
        match &rule.key {
            MapKey::One(key) => Some(self.expr(key)),
            MapKey::Matching(pattern) => self.only_match(pattern),
        }
    }

    /// Of two rules for one key, the first wins.
    fn overwrite(&mut self, base: Expr, rules: &[MapRule]) -> Expr {
        rules.iter().rfold(base, |map, rule| {
            let key = self.single_key(rule).unwrap_or(Expr::UNIT);
            Op::Insert.of([map, key, self.expr(&rule.value)])
        })
    }

    /// In a comprehension, the values for one key are joined. If they are not of a lattice, the first wins.
    fn accumulate(&mut self, map: Expr, rule: &MapRule, ty: &Ty) -> Expr {
        let (key, value) = (self.single_key(rule).unwrap_or(Expr::UNIT), self.expr(&rule.value));
        self.sharing(map, ty, |lowerer, map| {
            lowerer.sharing(key, &ty.arguments()[0], |lowerer, key| match ty.is_lattice() {
                Some(true) => lowerer.join_at(map, key, value, &ty.arguments()[1]),
                _ => {
                    let is_taken = Op::HasKey.of([map.clone(), key.clone()]);
                    Expr::choose(is_taken, map.clone(), Op::Insert.of([map, key, value]))
                }
            })
        })
    }

    /// A cheap map, with `value` joined into its entry for a cheap key.
    pub fn join_at(&mut self, map: Expr, key: Expr, value: Expr, value_type: &Ty) -> Expr {
        let old = Op::Lookup(self.site()).of([map.clone(), key.clone()]);
        Op::Insert.of([map, key, self.join(value_type, old, value)])
    }

    /// Tries the rules on every key.
    fn tabulate(&mut self, base: Expr, rules: &[MapRule], key_type: &Ty, ty: &Ty) -> Expr {
        let mut steps = Vec::new();
        let key = self.each_value(key_type, &mut steps);
        self.fold(ty, base, steps, |lowerer, map| {
            let arm = |rule: &MapRule| {
                let mut steps = Vec::new();
                match &rule.key {
                    MapKey::One(wanted) => steps.push(Step::Test(key.clone().equals(lowerer.expr(wanted)))),
                    MapKey::Matching(pattern) => lowerer.pattern(pattern, key.clone(), &mut steps),
                }
                Arm { steps, body: Op::Insert.of([map.clone(), key.clone(), lowerer.expr(&rule.value)]) }
            };
            let arms: Vec<Arm> = rules.iter().map(arm).collect();
            Expr::first(arms, map.into())
        })
    }

    pub fn cannot_list(&mut self, ty: &Ty) -> Expr {
        let message = format!("this ranges over all of `{}`, which has no end", self.typed.describe(ty));
        self.refuse(Diagnostic::error("infinite-set", message).help("use a finite set, such as `{0 ... 9}`"))
    }

    /// Adds a step that binds each value of a finite type.
    pub fn each_value(&mut self, ty: &Ty, steps: &mut Vec<Step>) -> Expr {
        let universe = self.universe(ty);
        self.each_element(universe, &Head::Power.of([ty.clone()]), steps)
    }

    /// The set of all values of a resolved type.
    pub fn universe(&mut self, ty: &Ty) -> Expr {
        let set = self.ty(ty).set();
        if !is_finite(ty) {
            return Op::Everything(set).of([]);
        }
        let name = format!("all {}", self.name_of(ty));
        Expr::Global(
            self.global(Origin::Derived("all", ty.clone()), name, set, |lowerer| lowerer.enumerate(ty)),
        )
    }

    fn enumerate(&mut self, ty: &Ty) -> Expr {
        let set_type = Head::Power.of([ty.clone()]);
        let set = self.ty(&set_type);
        let collect = |steps, items| Expr::Collect { ty: set.clone(), steps, items };
        let mut steps = Vec::new();
        match (ty.head(), ty.arguments(), ty.range()) {
            (_, _, Some(range)) => {
                let range = &self.typed.ranges[range];
                Op::Range.of([self.expr(&range.low), self.expr(&range.high)])
            }
            (Some(Head::Node(sort)), ..) => Op::Nodes(ty.supertype().unwrap_or(sort)).of([]),
            (Some(Head::Bool), ..) => collect(steps, vec![Expr::bool(false), Expr::bool(true)]),
            (Some(Head::Enum(id)), ..) => {
                let data = self.data_type(ty);
                collect(
                    steps,
                    (0..self.typed.enums[id].len()).map(|it| Variant::Data(data, it).of([])).collect(),
                )
            }
            (Some(Head::Pair), [first, rest], _) => {
                let (first, rest_value) =
                    (self.each_value(first, &mut steps), self.each_value(rest, &mut steps));
                collect(steps, vec![self.pair(first, rest_value, rest)])
            }
            (Some(Head::Power | Head::Map), ..) => self.enumerate_choices(ty),
            (Some(Head::Unit), ..) => collect(steps, vec![Expr::UNIT]),
            (head, parts, _) => {
                let mut sets = Vec::new();
                for (index, part) in parts.iter().enumerate() {
                    let value = self.each_value(part, &mut steps);
                    sets.push(collect(std::mem::take(&mut steps), vec![self.inject(value, ty, index)]));
                }
                if head != Some(Head::Sum) {
                    sets.push(collect(steps, vec![self.bottom(ty), self.top(ty)]));
                }
                self.combine(Operator::Plus, Vec::new(), sets, &set_type)
            }
        }
    }

    /// All sets or all maps: for each element or key in turn, every way to go on from each value so far.
    fn enumerate_choices(&mut self, ty: &Ty) -> Expr {
        let set_type = Head::Power.of([ty.clone()]);
        let (set, mut keys) = (self.ty(&set_type), Vec::new());
        let key = self.each_value(&ty.arguments()[0], &mut keys);
        let initial = Expr::Collect { ty: set.clone(), steps: Vec::new(), items: vec![self.empty(ty)] };
        self.fold(&set_type, initial, keys, |lowerer, so_far| {
            let mut steps = Vec::new();
            let start = lowerer.each_element(so_far, &set_type, &mut steps);
            let items = match ty.arguments().get(1) {
                Some(value) => vec![Op::Insert.of([start, key, lowerer.each_value(value, &mut steps)])],
                None => {
                    let single = Expr::Collect { ty: lowerer.ty(ty), steps: Vec::new(), items: vec![key] };
                    vec![start.clone(), Op::Union.of([start, single])]
                }
            };
            Expr::Collect { ty: set, steps, items }
        })
    }
}
