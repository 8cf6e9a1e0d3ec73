//! Types, as the checker and the lowering see them.

use std::rc::Rc;

use rabbit_runtime::tree::Sort;

use super::{AbstractId, DataId, DomainId, EnumId, OrderId, RangeId, SystemId};

pub type Ty = Rc<Type>;

#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// Not inferred yet. None is left after checking.
    Unknown(u32),
    Known(Head, Vec<Ty>),
    /// Types are equal by structure, so a tag never decides whether a spec is well typed. It is carried along
    /// for messages, and to find the elements of a finite set and the widening of a lattice.
    Tagged(Tag, Ty),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Unit,
    Bool,
    Int,
    Real,
    Text,
    Node(Sort),
    Enum(EnumId),
    /// It has no arguments, so that it can hold itself.
    Data {
        id: DataId,
        has_function: bool,
    },
    /// `(a, b, c)` is `(a, (b, c))`.
    Pair,
    List,
    Power,
    /// A map into a lattice is total, with bottom wherever it says nothing. Any other is partial.
    Map,
    Function,
    Flat,
    /// Its argument is the base set.
    Order(OrderId),
    Sum,
    /// A sum of lattices, whose bottoms are one.
    Coalesced,
    Interval,
    Zone,
    Var(SystemId),
    Term(SystemId),
    Constraint(SystemId),
    /// A domain of a template's parameter, while the template is checked on its own.
    Abstract(AbstractId, Class),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tag {
    Named(DomainId, Class),
    Range(RangeId),
    /// Some of a sort's nodes, by the number that the schema gives their supertype.
    Supertype(Sort),
    /// The rest of a tuple that was written flat, and so is shown flat.
    Tail,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Set,
    Lattice,
}

impl Head {
    pub fn ty(self) -> Ty {
        self.of([])
    }

    pub fn of(self, arguments: impl IntoIterator<Item = Ty>) -> Ty {
        Rc::new(Type::Known(self, arguments.into_iter().collect()))
    }

    /// Whether its values can be or hold functions, whatever its arguments.
    pub fn hides_function(self) -> bool {
        matches!(self, Head::Function | Head::Data { has_function: true, .. })
    }

    /// Whether values are cast into types with this head.
    pub fn is_cast_target(self) -> bool {
        matches!(self, Head::Flat | Head::Order(_) | Head::Sum | Head::Coalesced)
    }
}

impl Tag {
    pub fn on(self, ty: Ty) -> Ty {
        Rc::new(Type::Tagged(self, ty))
    }
}

pub fn tuple(items: &[Ty]) -> Ty {
    match items {
        [] => Head::Unit.ty(),
        [only] => only.clone(),
        [first, second] => Head::Pair.of([first.clone(), second.clone()]),
        [first, rest @ ..] => Head::Pair.of([first.clone(), Tag::Tail.on(tuple(rest))]),
    }
}

pub fn function(parameters: &[Ty], result: Ty) -> Ty {
    parameters.iter().rfold(result, |result, parameter| Head::Function.of([parameter.clone(), result]))
}

/// These look at a type as it stands, and follow no unknown to its solution.
impl Type {
    pub fn shape(&self) -> Option<(Head, &[Ty])> {
        match self {
            Type::Unknown(_) => None,
            Type::Known(head, arguments) => Some((*head, arguments)),
            Type::Tagged(_, inner) => inner.shape(),
        }
    }

    pub fn head(&self) -> Option<Head> {
        self.shape().map(|(head, _)| head)
    }

    pub fn arguments(&self) -> &[Ty] {
        self.shape().map_or(&[], |(_, arguments)| arguments)
    }

    /// Outermost first.
    pub fn tags(&self) -> Vec<Tag> {
        let mut tags = Vec::new();
        let mut ty = self;
        while let Type::Tagged(tag, inner) = ty {
            tags.push(*tag);
            ty = inner;
        }
        tags
    }

    pub fn name(&self) -> Option<(DomainId, Class)> {
        self.tags().into_iter().find_map(|tag| match tag {
            Tag::Named(domain, class) => Some((domain, class)),
            _ => None,
        })
    }

    pub fn supertype(&self) -> Option<Sort> {
        self.tags().into_iter().find_map(|tag| match tag {
            Tag::Supertype(supertype) => Some(supertype),
            _ => None,
        })
    }

    pub fn range(&self) -> Option<RangeId> {
        self.tags().into_iter().find_map(|tag| match tag {
            Tag::Range(range) => Some(range),
            _ => None,
        })
    }

    pub fn same(&self, other: &Type) -> bool {
        match (self.shape(), other.shape()) {
            (Some((head, arguments)), Some((other_head, others))) => {
                head == other_head
                    && arguments.len() == others.len()
                    && arguments.iter().zip(others).all(|(one, other)| one.same(other))
            }
            (None, None) => self.unknown() == other.unknown(),
            _ => false,
        }
    }

    pub fn unknown(&self) -> Option<u32> {
        match self {
            Type::Unknown(unknown) => Some(*unknown),
            Type::Known(..) => None,
            Type::Tagged(_, inner) => inner.unknown(),
        }
    }

    pub fn mentions(&self, test: &impl Fn(Head) -> bool) -> bool {
        self.shape()
            .is_some_and(|(head, arguments)| test(head) || arguments.iter().any(|it| it.mentions(test)))
    }

    pub fn has_function(&self) -> bool {
        self.mentions(&Head::hides_function)
    }

    /// `None` while that depends on an unknown.
    pub fn is_lattice(&self) -> Option<bool> {
        match self.shape()? {
            (
                Head::Power | Head::Flat | Head::Order(_) | Head::Coalesced | Head::Interval | Head::Zone,
                _,
            ) => Some(true),
            (Head::Abstract(_, class), _) => Some(class == Class::Lattice),
            (Head::Map, [_, value]) => value.is_lattice(),
            (Head::Pair, [first, second]) => match (first.is_lattice(), second.is_lattice()) {
                (Some(false), _) | (_, Some(false)) => Some(false),
                (first, second) => first.and(second),
            },
            _ => Some(false),
        }
    }

    /// The constraint set, if this is a constraint or a collection of them.
    pub fn constraints_of(&self) -> Option<SystemId> {
        match self.shape()? {
            (Head::Constraint(system), _) => Some(system),
            (Head::Power, [element]) if matches!(element.head(), Some(Head::Constraint(_))) => {
                element.constraints_of()
            }
            _ => None,
        }
    }
}

pub fn untagged(ty: &Ty) -> Ty {
    match ty.shape() {
        Some((head, arguments)) => head.of(arguments.iter().map(untagged)),
        None => ty.clone(),
    }
}

/// The components of a tuple, with every tail opened. Any other type is its own only component.
pub fn components(ty: &Ty) -> Vec<Ty> {
    match ty.shape() {
        Some((Head::Pair, [first, rest])) => [vec![first.clone()], components(rest)].concat(),
        _ => vec![ty.clone()],
    }
}

/// The shortest chain of casts from `from` into `to`: at each step from the outside in, which argument
/// of the type holds the value. Of equal components, one with the same name or range is preferred.
pub fn cast_path(from: &Ty, to: &Ty) -> Option<Vec<usize>> {
    if from.same(to) {
        return Some(Vec::new());
    }
    let (_, arguments) = to.shape().filter(|(head, _)| head.is_cast_target())?;
    let through = |(index, inner): (usize, &Ty)| {
        let rest = cast_path(from, inner)?;
        let unrelated = !inner.tags().iter().any(|tag| from.tags().contains(tag));
        Some((rest.len(), unrelated, [vec![index], rest].concat()))
    };
    arguments.iter().enumerate().filter_map(through).min().map(|(_, _, path)| path)
}

/// The way to one component of nested pairs: 0 for the first of a pair, 1 for the second.
pub type Place = Vec<usize>;

/// How an equation's argument divides into its key and its pre-state.
#[derive(Clone, Debug, Default)]
pub struct Split {
    pub key: Vec<(Place, Ty)>,
    pub pre: Vec<(Place, Ty)>,
}

impl Split {
    /// `None` while that depends on an unknown. The places in `marked` are keys whatever their types.
    pub fn of(argument: &Ty, marked: &[Place]) -> Option<Split> {
        let mut split = Split::default();
        split.add(argument, Vec::new(), marked)?;
        Some(split)
    }

    fn add(&mut self, ty: &Ty, place: Place, marked: &[Place]) -> Option<()> {
        let declared = ty.name().map(|(_, class)| class);
        let marked_inside = marked.iter().any(|mark| mark.starts_with(&place));
        match ty.shape()? {
            _ if marked.contains(&place) => self.key.push((place, ty.clone())),
            (Head::Pair, halves) if declared.is_none() || marked_inside => {
                for (index, half) in halves.iter().enumerate() {
                    self.add(half, [&place[..], &[index]].concat(), marked)?;
                }
            }
            _ if declared != Some(Class::Set) && ty.is_lattice()? => self.pre.push((place, ty.clone())),
            _ => self.key.push((place, ty.clone())),
        }
        Some(())
    }

    pub fn key_type(&self) -> Ty {
        tuple(&self.key.iter().map(|(_, ty)| ty.clone()).collect::<Vec<_>>())
    }

    pub fn pre_type(&self) -> Ty {
        tuple(&self.pre.iter().map(|(_, ty)| ty.clone()).collect::<Vec<_>>())
    }
}
