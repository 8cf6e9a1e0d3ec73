//! The interpreter's one type of value.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use rabbit_runtime::constraints::{Constraints, Term, Var};
use rabbit_runtime::ctl::{Graph, State};
use rabbit_runtime::datum::Datum;
use rabbit_runtime::lattice::{Element, Interval, List, Map, Real, Set, Zone};
use rabbit_runtime::shared::Shared;
use rabbit_runtime::tree::{Field, FieldType, Node};
use rabbit_runtime::{Symbol, limits};

use crate::ir::FunctionId;
use crate::typed::Head;

/// Values of one type are ordered just as generated Rust orders them, so both engines walk a set alike.
///
/// Every payload is exactly one word, so a value is passed in two registers. With any other payload it is
/// copied through memory, and the stalls on those copies were a fifth of the interpreter's time.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    /// The added ends of a lifted set come first and last. What is between them is mostly not boxed.
    Bottom,
    Unit,
    False,
    True,
    Int(i64),
    Text(Symbol),
    /// Whatever is numbered densely: a node, an element of an enumeration, a constraint variable, a term or a state.
    Number(u64),
    Constraints(u64),
    Real(Rc<Real>),
    Interval(Rc<Interval>),
    Zone(Zone),
    Pair(Rc<[Value; 2]>),
    Triple(Rc<[Value; 3]>),
    /// Of more than three.
    Tuple(Rc<Vec<Value>>),
    Variant(Rc<(u32, Value)>),
    List(List<Value>),
    Set(Rc<Set<Value>>),
    Map(Rc<Map<Value, Value>>),
    Datum(Rc<Datum>),
    Graph(Graph<Value>),
    Closure(Rc<Closure>),
    Shared(Shared<Value>),
    /// A tail call, with all its arguments, that the caller is to make.
    Deferred(Box<Closure>),
    Top,
}

impl Element for Value {
    #[inline]
    fn dense(&self) -> Option<u32> {
        if let Value::Number(number) = self { Some(*number as u32) } else { None }
    }

    /// The keys of one table have one type, so an integer never meets a number there.
    #[inline]
    fn position(&self) -> Option<u32> {
        if let Value::Int(value) = self { value.position() } else { self.dense() }
    }

    #[inline]
    fn from_dense(number: u32) -> Self {
        Value::of_number(number)
    }
}

#[derive(Clone, Debug)]
pub struct Closure {
    pub function: FunctionId,
    pub captured: Box<[Value]>,
}

/// A continuation holds the next one, and so on, as deep as the program that is run recurses.
impl Drop for Closure {
    fn drop(&mut self) {
        if !self.captured.is_empty() {
            limits::with_stack(|| drop(std::mem::take(&mut self.captured)));
        }
    }
}

/// The checker lets no function be compared. These are only here so that `Value` can derive the rest.
impl PartialEq for Closure {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Closure {}

impl Ord for Closure {
    fn cmp(&self, other: &Self) -> Ordering {
        std::ptr::from_ref(self).cmp(&std::ptr::from_ref(other))
    }
}

impl PartialOrd for Closure {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Closure {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.function.hash(state);
    }
}

#[cold]
fn ill_typed() -> ! {
    unreachable!("the IR is well typed")
}

macro_rules! accessors {
    ($($name:ident -> $ty:ty: $pattern:pat => $content:expr;)*) => {
        impl Value {$(
            #[inline]
            pub fn $name(&self) -> $ty {
                match self {
                    $pattern => $content,
                    _ => ill_typed(),
                }
            }
        )*}
    };
}

accessors! {
    int -> i64: Value::Int(value) => *value;
    real -> Real: Value::Real(value) => **value;
    text -> Symbol: Value::Text(text) => *text;
    node -> Node: Value::Number(number) => Node(*number as u32);
    var -> Var: Value::Number(number) => Var(*number as u32);
    term -> Term: Value::Number(number) => Term(*number as u32);
    state -> State: Value::Number(number) => State(*number as u32);
    graph -> &Graph<Value>: Value::Graph(graph) => graph;
    constraints -> Constraints: Value::Constraints(number) => Constraints(*number as u32);
    interval -> Interval: Value::Interval(interval) => **interval;
    zone -> Zone: Value::Zone(zone) => zone.clone();
    list -> &List<Value>: Value::List(list) => list;
    set -> &Set<Value>: Value::Set(set) => set;
    map -> &Map<Value, Value>: Value::Map(map) => map;
    datum -> &Datum: Value::Datum(datum) => datum;
    closure -> &Closure: Value::Closure(closure) => closure;
    shared -> &Value: Value::Shared(link) => link.get();
}

impl Value {
    /// Whether it owns nothing. Most values are so, and testing that is cheaper than a call to drop.
    #[inline]
    fn is_plain(&self) -> bool {
        use Value::*;
        matches!(self, Bottom | Unit | False | True | Int(_) | Text(_) | Number(_) | Constraints(_) | Top)
    }

    #[inline]
    pub fn discard(self) {
        if self.is_plain() {
            std::mem::forget(self);
        }
    }

    #[inline]
    pub fn assign(&mut self, value: Value) {
        std::mem::replace(self, value).discard();
    }

    #[inline]
    pub fn bool(&self) -> bool {
        matches!(self, Value::True)
    }

    #[inline]
    pub fn items(&self) -> &[Value] {
        match self {
            Value::Pair(items) => &**items,
            Value::Triple(items) => &**items,
            Value::Tuple(items) => items,
            _ => ill_typed(),
        }
    }

    #[inline]
    pub fn pair(first: Value, second: Value) -> Value {
        Value::Pair(Rc::new([first, second]))
    }

    #[inline]
    pub fn triple(first: Value, second: Value, third: Value) -> Value {
        Value::Triple(Rc::new([first, second, third]))
    }

    pub fn tuple(items: Vec<Value>) -> Value {
        match items.as_slice() {
            [] => Value::Unit,
            [first, second] => Value::pair(first.clone(), second.clone()),
            [first, second, third] => Value::triple(first.clone(), second.clone(), third.clone()),
            _ => Value::Tuple(Rc::new(items)),
        }
    }

    pub fn variant(tag: u32, payload: Value) -> Value {
        Value::Variant(Rc::new((tag, payload)))
    }

    #[inline]
    pub fn of_bool(value: bool) -> Value {
        if value { Value::True } else { Value::False }
    }

    #[inline]
    pub fn of_number(number: u32) -> Value {
        Value::Number(number.into())
    }

    #[inline]
    pub fn of_constraints(constraints: Constraints) -> Value {
        Value::Constraints(constraints.0.into())
    }

    pub fn of_set(set: Set<Value>) -> Value {
        Value::Set(Rc::new(set))
    }

    pub fn of_map(map: Map<Value, Value>) -> Value {
        Value::Map(Rc::new(map))
    }

    pub fn of_datum(datum: Datum) -> Value {
        Value::Datum(Rc::new(datum))
    }

    pub fn of_nodes(nodes: impl IntoIterator<Item = Node>) -> Value {
        Value::List(nodes.into_iter().map(|node| Value::of_number(node.0)).collect())
    }

    pub fn of_field(field: Field) -> Value {
        match field {
            Field::Node(node) => Value::of_number(node.0),
            Field::Nodes(nodes) => Value::of_nodes(nodes),
            Field::Int(value) => Value::Int(value),
            Field::Bool(value) => Value::of_bool(value),
            Field::Text(text) => Value::Text(text),
        }
    }

    pub fn to_field(&self, ty: FieldType) -> Field {
        match ty {
            FieldType::Child(_) | FieldType::Link(_) => Field::Node(self.node()),
            FieldType::Children(_) => Field::Nodes(self.list().iter().map(Value::node).collect()),
            FieldType::Int => Field::Int(self.int()),
            FieldType::Bool => Field::Bool(self.bool()),
            FieldType::Text => Field::Text(self.text()),
        }
    }
}

/// A Rust type that natives take and give.
pub trait Scalar {
    const HEAD: Head;
    fn from_value(value: &Value) -> Self;
    fn into_value(self) -> Value;
}

macro_rules! scalars {
    ($($ty:ty: $variant:ident, $accessor:ident, $make:path;)*) => {$(
        impl Scalar for $ty {
            const HEAD: Head = Head::$variant;

            fn from_value(value: &Value) -> Self {
                value.$accessor()
            }

            fn into_value(self) -> Value {
                $make(self.into())
            }
        }
    )*};
}

scalars! {
    bool: Bool, bool, Value::of_bool;
    i64: Int, int, Value::Int;
    Real: Real, real, Value::Real;
    Symbol: Text, text, Value::Text;
    Interval: Interval, interval, Value::Interval;
    Zone: Zone, zone, Value::Zone;
}
