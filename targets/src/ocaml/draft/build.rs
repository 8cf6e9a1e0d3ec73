//! A constructor for each kind of node, and for the shapes that desugaring needs often.

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::{FieldRef, Kind, Node};

use super::Draft;
use crate::ocaml::schema::kind;

/// Makes nodes at one place in the source.
#[derive(Clone, Copy)]
pub struct At<'a> {
    pub draft: &'a Draft,
    pub span: Span,
}

macro_rules! constructors {
    ($($name:ident = $kind:ident($($field:ident: $ty:ident),*);)*) => {$(
        pub fn $name(self, $($field: constructors!(@type $ty)),*) -> Node {
            self.add(kind::$kind, &[$(constructors!(@field $ty $field)),*])
        }
    )*};
    (@field Nodes $field:ident) => { FieldRef::Nodes(&$field) };
    (@field $ty:ident $field:ident) => { FieldRef::$ty($field.into()) };
    (@type Node) => { Node };
    (@type Nodes) => { Vec<Node> };
    (@type Text) => { impl Into<Symbol> };
    (@type Int) => { i64 };
    (@type Bool) => { bool };
}

impl At<'_> {
    constructors! {
        program = PROGRAM(units: Nodes);
        file = UNIT(name: Text, items: Nodes);
        unparsed = UNPARSED(reason: Text);
        export = EXPORT(name: Text, value: Node);
        bind = LET(pattern: Node, value: Node);
        declare = DECLARE(exception: Node);
        member = MEMBER(name: Text, plain: Bool);
        var = VAR(binder: Node);
        int = INT(value: Int);
        string = STRING(text: Text);
        literal = LITERAL(text: Text);
        function = FUN(name: Text, parameters: Nodes, body: Node);
        apply = APP(function: Node, arguments: Nodes);
        prim = PRIM(name: Text, operands: Nodes);
        unknown = UNKNOWN(subject: Text, operands: Nodes);
        construct = CONSTRUCT(tag: Text, arguments: Nodes);
        exception = EXCEPTION(exception: Node, arguments: Nodes);
        record = RECORD(fields: Nodes, base: Nodes);
        field = FIELD(record: Node, name: Text);
        set_field = SET_FIELD(record: Node, name: Text, value: Node);
        array = ARRAY(elements: Nodes);
        branch = IF(condition: Node, then: Node, otherwise: Node);
        matching = MATCH(scrutinee: Node, cases: Nodes, handlers: Nodes);
        raise = RAISE(exception: Node, cause: Text);
        while_loop = WHILE(condition: Node, body: Node);
        for_loop = FOR(counter: Node, first: Node, last: Node, upward: Bool, body: Node);
        p_any = P_ANY();
        p_bind = P_BIND(binder: Node, pattern: Node);
        p_rebind = P_REBIND(binder: Node, pattern: Node);
        p_range = P_RANGE(low: Int, high: Int);
        p_string = P_STRING(text: Text);
        p_opaque = P_OPAQUE();
        p_construct = P_CONSTRUCT(tag: Text, arguments: Nodes);
        p_exception = P_EXCEPTION(exception: Node, arguments: Nodes);
        p_field = P_FIELD(name: Text, pattern: Node);
        p_all = P_ALL(patterns: Nodes);
        p_array = P_ARRAY(elements: Nodes);
        guarded_case = CLAUSE(pattern: Node, guard: Nodes, body: Node);
        parameter = PARAMETER(label: Text, optional: Bool, binder: Node);
        argument = ARGUMENT(label: Text, optional: Bool, value: Node);
        entry = RECORD_ENTRY(name: Text, value: Node);
    }

    /// Whether it is global is settled when the tree is finished.
    pub fn binder(self, name: impl Into<Symbol>) -> Node {
        self.add(kind::BINDER, &[FieldRef::Text(name.into()), FieldRef::Bool(true)])
    }

    /// Whether it is local is settled when the tree is finished.
    pub fn exception_name(self, name: Symbol) -> Node {
        self.add(kind::EXN_DECL, &[FieldRef::Text(name), FieldRef::Bool(false)])
    }

    /// Runs `items`, and then yields `last`.
    pub fn seq(self, mut items: Vec<Node>, last: Node) -> Node {
        if items.is_empty() {
            return last;
        }
        items.push(last);
        self.add(kind::SEQ, &[FieldRef::Nodes(&items)])
    }

    pub fn p_or(self, alternatives: Vec<Node>) -> Node {
        match alternatives[..] {
            [only] => only,
            _ => self.add(kind::P_OR, &[FieldRef::Nodes(&alternatives)]),
        }
    }

    pub fn p_var(self, binder: Node) -> Node {
        self.p_bind(binder, self.p_any())
    }

    pub fn case(self, pattern: Node, body: Node) -> Node {
        self.guarded_case(pattern, Vec::new(), body)
    }

    /// The case `pattern as it -> it`.
    pub fn passing_case(self, pattern: Node) -> Node {
        let binder = self.temporary();
        self.case(self.p_bind(binder, pattern), self.var(binder))
    }

    pub fn constant(self, tag: &str) -> Node {
        self.construct(tag, Vec::new())
    }

    pub fn unit(self) -> Node {
        self.constant("()")
    }

    /// A variable that the source does not name.
    pub fn temporary(self) -> Node {
        self.binder("_")
    }

    pub fn define(self, binder: Node, value: Node) -> Node {
        self.bind(self.p_var(binder), value)
    }

    /// Adds an item that holds `value` in a new variable, and returns its binder.
    pub fn hold(self, value: Node, items: &mut Vec<Node>) -> Node {
        let binder = self.temporary();
        items.push(self.define(binder, value));
        binder
    }

    /// A function of positional parameters.
    pub fn lambda(self, name: impl Into<Symbol>, binders: &[Node], body: Node) -> Node {
        self.function(name, binders.iter().map(|&binder| self.parameter("", false, binder)).collect(), body)
    }

    pub fn thunk(self, name: impl Into<Symbol>, body: Node) -> Node {
        self.lambda(name, &[self.temporary()], body)
    }

    /// A call with positional arguments.
    pub fn call(self, function: Node, values: Vec<Node>) -> Node {
        self.apply(function, values.into_iter().map(|value| self.argument("", false, value)).collect())
    }

    /// One of the primitives that take `()`, such as `any_int`.
    pub fn nullary(self, name: &str) -> Node {
        self.prim(name, vec![self.unit()])
    }

    pub fn either(self, one: Node, other: Node) -> Node {
        self.branch(self.nullary("any_bool"), one, other)
    }

    /// Runs any one of them. There is at least one.
    pub fn any_of(self, alternatives: Vec<Node>) -> Node {
        let last_first = alternatives.into_iter().rev();
        last_first.reduce(|later, first| self.either(first, later)).expect("there is an alternative")
    }

    /// A node with the very children of `node`.
    pub(super) fn duplicate(self, node: Node) -> Node {
        self.draft.arena.borrow_mut().duplicate(node, self.span)
    }

    #[inline]
    fn add(self, kind: Kind, fields: &[FieldRef]) -> Node {
        self.draft.arena.borrow_mut().add(kind, self.span, fields)
    }
}
