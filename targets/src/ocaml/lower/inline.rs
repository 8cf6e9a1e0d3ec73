//! Calls of a model's `let[@inline]` functions, expanded in place.

use rabbit_runtime::tree::Node;
use rustc_hash::FxHashMap;

use super::Lowerer;
use crate::ocaml::draft::{At, Copier};
use crate::ocaml::schema::kind;

/// The primitives that yield a number, a string or a bool, and do nothing else.
const PLAIN: &[&str] = &[
    "add",
    "sub",
    "mul",
    "div",
    "modulo",
    "neg",
    "bit_and",
    "bit_or",
    "bit_xor",
    "shift_left",
    "shift_right",
    "shift_right_logical",
    "eq",
    "ne",
    "lt",
    "le",
    "gt",
    "ge",
    "length",
    "in_bounds",
    "between",
    "string_make",
    "any_bool",
    "any_int",
    "any_string",
    "any_scalar",
    "functional",
];

impl Lowerer<'_> {
    pub(super) fn inline(&mut self, function: Node, arguments: Vec<Node>, at: At) -> Node {
        let draft = self.draft;
        if !self.has_room(at.span) {
            return at.unit();
        }
        let parameters: Vec<Node> = draft.list(function, 1).into_iter().map(|it| draft.node(it, 2)).collect();
        let body = draft.node(function, 2);
        let given = |node: Node| {
            let position = parameters.iter().position(|&it| Some(it) == draft.variable(node));
            position.map_or(node, |position| arguments[position])
        };
        let mut copier = Copier::new(at);
        let mut uses: FxHashMap<Node, Vec<Node>> = FxHashMap::default();
        let mut pending = vec![body];
        while let Some(node) = pending.pop() {
            if let Some(otherwise) = self.folded(node, given) {
                copier.redirected.insert(node, otherwise);
                pending.push(otherwise);
            } else if let Some(binder) = draft.variable(node) {
                uses.entry(binder).or_default().push(node);
            } else {
                pending.extend(draft.children(node));
            }
        }
        let mut leading = Vec::new();
        self.leading_variables(body, &copier.redirected, &mut leading);

        // OCaml evaluates arguments from right to left, so all that follow a held one are held too.
        let mut items = Vec::new();
        for (parameter, &argument) in parameters.iter().zip(&arguments) {
            let uses = uses.remove(parameter).unwrap_or_default();
            let here = draft.at(draft.span(argument));
            let atom = match uses[..] {
                _ if self.is_atom(argument) => argument,
                [only] if items.is_empty() && leading.contains(&only) => {
                    copier.replaced.insert(only, argument);
                    continue;
                }
                _ => here.var(here.hold(argument, &mut items)),
            };
            copier.replaced.extend(uses.into_iter().map(|node| (node, here.copy(atom))));
        }
        items.reverse();
        at.seq(items, copier.copy(body))
    }

    /// The `y` of `if functional a b then x else y`, when an operand plainly holds no closure.
    fn folded(&self, node: Node, given: impl Fn(Node) -> Node) -> Option<Node> {
        let draft = self.draft;
        let test = (draft.kind(node) == kind::IF).then(|| draft.node(node, 0))?;
        let operands = (self.primitive_name(test)? == "functional").then(|| draft.list(test, 1))?;
        let can_drop = operands.iter().all(|&operand| self.is_atom(operand));
        (can_drop && operands.iter().any(|&it| self.is_plain(given(it)))).then(|| draft.node(node, 2))
    }

    /// Collects the variables that `node` reads before it can do anything else, and says whether that
    /// is all that it does.
    fn leading_variables(&self, node: Node, folded: &FxHashMap<Node, Node>, found: &mut Vec<Node>) -> bool {
        if let Some(&otherwise) = folded.get(&node) {
            return self.leading_variables(otherwise, folded, found);
        }
        let mut operands = self.draft.children(node);
        let is_pure = match self.draft.kind(node) {
            kind::VAR => {
                found.push(node);
                true
            }
            kind::INT | kind::STRING | kind::LITERAL | kind::CONSTRUCT | kind::EXCEPTION => true,
            kind::RECORD | kind::RECORD_ENTRY | kind::ARGUMENT => true,
            kind::PRIM => self.is_plain(node),
            kind::APP | kind::RAISE | kind::FIELD | kind::SET_FIELD => false,
            kind::IF | kind::MATCH if self.has_no_handler(node) => {
                operands.truncate(1);
                false
            }
            _ => return false,
        };
        operands.into_iter().all(|operand| self.leading_variables(operand, folded, found)) && is_pure
    }

    fn has_no_handler(&self, node: Node) -> bool {
        self.draft.kind(node) != kind::MATCH || self.draft.count(node, 2) == 0
    }

    pub(super) fn is_atom(&self, node: Node) -> bool {
        match self.draft.kind(node) {
            kind::VAR | kind::INT | kind::STRING | kind::LITERAL => true,
            kind::CONSTRUCT => self.draft.count(node, 1) == 0,
            _ => false,
        }
    }

    fn is_plain(&self, node: Node) -> bool {
        let is_constant = self.is_atom(node) && self.draft.kind(node) != kind::VAR;
        is_constant || self.primitive_name(node).is_some_and(|name| PLAIN.contains(&name))
    }

    fn primitive_name(&self, node: Node) -> Option<&'static str> {
        (self.draft.kind(node) == kind::PRIM).then(|| self.draft.text(node, 0).as_str())
    }
}
