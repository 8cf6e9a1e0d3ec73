//! A file as text, names and directives, with the branches of each conditional nested in it.

use std::ops::Range;
use std::rc::Rc;

use super::condition::Expression;

pub type Nodes = Rc<[Node]>;

pub struct Node {
    pub kind: Kind,
    pub bytes: Range<usize>,
}

pub enum Kind {
    Text,
    Name,
    Open,
    Comma,
    Close,
    Define {
        name: Rc<str>,
        parameters: Vec<Rc<str>>,
        body: Nodes,
    },
    Undefine(Rc<str>),
    /// The last branch has the condition `true`, whether or not an `#else` is written.
    Conditional(Vec<Branch>),
    Scope(Nodes),
    Include(String),
    Error(String),
    External(String),
}

pub struct Branch {
    pub condition: Expression,
    /// Its directive. That of an `#else` which is not written is the `#endif`.
    pub bytes: Range<usize>,
    pub body: Nodes,
}
