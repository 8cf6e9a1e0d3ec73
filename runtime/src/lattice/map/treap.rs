//! Persistent search trees whose shape depends on their keys alone (Seidel and Aragon, 1996).
//!
//! A key's priority is its hash. Two trees over much the same keys therefore line up node by node,
//! and their depth, which bounds the recursion here, is logarithmic in expectation.

use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::hint::select_unpredictable;
use std::rc::Rc;

use foldhash::quality::FixedState;

use crate::lattice::Element;

pub type Tree<K, V> = Option<Rc<Branch<K, V>>>;

#[derive(Clone)]
pub struct Branch<K, V> {
    pub key: K,
    pub value: V,
    pub left: Tree<K, V>,
    pub right: Tree<K, V>,
    priority: u32,
    len: u32,
}

impl<K: Element, V: Clone + Eq> Branch<K, V> {
    /// Whether this key belongs nearer to the root than that of `other`; `Equal` for the same key.
    #[inline]
    pub fn rank(&self, other: &Self) -> Ordering {
        self.priority.cmp(&other.priority).then_with(|| self.key.cmp(&other.key))
    }

    #[inline]
    pub fn is_made_of(&self, left: &Tree<K, V>, value: &V, right: &Tree<K, V>) -> bool {
        is_shared(&self.left, left) && is_shared(&self.right, right) && self.value == *value
    }

    /// A tree with this branch's key at the root, or without that key if there is no value.
    #[inline]
    pub fn rebuild(self: &Rc<Self>, left: Tree<K, V>, value: Option<V>, right: Tree<K, V>) -> Tree<K, V> {
        match value {
            None => concatenate(&left, &right),
            Some(value) if self.is_made_of(&left, &value, &right) => Some(self.clone()),
            Some(value) => branch(self.key.clone(), self.priority, left, value, right),
        }
    }

    #[inline]
    fn with_children(self: &Rc<Self>, left: Tree<K, V>, right: Tree<K, V>) -> Tree<K, V> {
        if is_shared(&self.left, &left) && is_shared(&self.right, &right) {
            return Some(self.clone());
        }
        branch(self.key.clone(), self.priority, left, self.value.clone(), right)
    }
}

#[inline]
pub fn len<K, V>(tree: &Tree<K, V>) -> u32 {
    tree.as_ref().map_or(0, |root| root.len)
}

#[inline]
pub fn is_shared<K, V>(one: &Tree<K, V>, other: &Tree<K, V>) -> bool {
    one.as_ref().map(Rc::as_ptr) == other.as_ref().map(Rc::as_ptr)
}

#[inline]
pub fn get<'a, K: Ord, V>(tree: &'a Tree<K, V>, key: &K) -> Option<&'a V> {
    find(tree, key).map(|(value, _)| value)
}

/// Ascending.
pub fn entries<K, V>(mut unvisited: &Tree<K, V>) -> impl Iterator<Item = (&K, &V)> {
    let mut ancestors = Vec::new();
    std::iter::from_fn(move || {
        while let Some(root) = unvisited {
            ancestors.push(root);
            unvisited = &root.left;
        }
        let next = ancestors.pop()?;
        unvisited = &next.right;
        Some((&next.key, &next.value))
    })
}

pub fn equal<K: Eq, V: Eq>(one: &Tree<K, V>, other: &Tree<K, V>) -> bool {
    let (Some(a), Some(b)) = (one, other) else { return one.is_none() && other.is_none() };
    Rc::ptr_eq(a, b)
        || (a.len == b.len && a.key == b.key && a.value == b.value)
            && equal(&a.left, &b.left)
            && equal(&a.right, &b.right)
}

/// Binds `key` to the value, or removes it if there is none.
pub fn set<K: Element, V: Clone + Eq>(tree: &Tree<K, V>, key: K, value: Option<V>) -> Tree<K, V> {
    match (find(tree, &key), value) {
        (None, None) => tree.clone(),
        (Some((old, _)), Some(new)) if *old == new => tree.clone(),
        (Some((_, turns)), Some(new)) if turns.depth <= u64::BITS => replace(tree, turns, new),
        (_, value) => {
            let priority = priority_of(&key);
            set_at(tree, key, priority, value)
        }
    }
}

/// The way from the root to a key: a bit for each of the first 64 levels, which is 1 for the right side.
#[derive(Clone, Copy, Default)]
struct Turns {
    sides: u64,
    depth: u32,
}

/// It does not branch on the side, since that would be guessed wrong half of the time.
#[inline]
fn find<'a, K: Ord, V>(mut tree: &'a Tree<K, V>, key: &K) -> Option<(&'a V, Turns)> {
    let mut turns = Turns::default();
    while let Some(root) = tree {
        let side = key.cmp(&root.key);
        if side.is_eq() {
            return Some((&root.value, turns));
        }
        turns.sides |= u64::from(side.is_gt()).unbounded_shl(turns.depth);
        turns.depth += 1;
        tree = select_unpredictable(side.is_gt(), &root.right, &root.left);
    }
    None
}

/// Gives a key that is there another value, which changes no shape.
fn replace<K: Clone, V: Clone>(tree: &Tree<K, V>, turns: Turns, value: V) -> Tree<K, V> {
    let mut copy = tree.clone();
    let mut branch = Rc::make_mut(copy.as_mut()?);
    for level in 0..turns.depth {
        let child = select_unpredictable(turns.sides >> level & 1 == 1, &mut branch.right, &mut branch.left);
        branch = Rc::make_mut(child.as_mut().expect("the way was found in this tree"));
    }
    branch.value = value;
    copy
}

/// Takes linear time. The keys must ascend strictly.
pub fn from_sorted<K: Element, V>(entries: impl Iterator<Item = (K, V)>) -> Tree<K, V> {
    // The right spine, from the root down. Each of these still waits for its right side.
    let mut spine: Vec<(K, u32, Tree<K, V>, V)> = Vec::new();
    let close = |right, (key, priority, left, value)| branch(key, priority, left, value, right);
    for (key, value) in entries {
        let priority = priority_of(&key);
        let above = spine.partition_point(|&(_, higher, ..)| higher > priority);
        let left = spine.drain(above..).rfold(None, close);
        spine.push((key, priority, left, value));
    }
    spine.into_iter().rfold(None, close)
}

fn priority_of(key: &impl Element) -> u32 {
    FixedState::default().hash_one(key) as u32
}

fn set_at<K: Element, V: Clone + Eq>(
    tree: &Tree<K, V>,
    key: K,
    priority: u32,
    value: Option<V>,
) -> Tree<K, V> {
    let Some(root) = tree else { return branch(key, priority, None, value?, None) };
    let side = key.cmp(&root.key);
    if priority.cmp(&root.priority).then(side).is_gt() {
        let Some(value) = value else { return tree.clone() };
        let (left, right) = split(tree, &key);
        return branch(key, priority, left, value, right);
    }
    match side {
        Ordering::Less => root.with_children(set_at(&root.left, key, priority, value), root.right.clone()),
        Ordering::Equal => root.rebuild(root.left.clone(), value, root.right.clone()),
        Ordering::Greater => root.with_children(root.left.clone(), set_at(&root.right, key, priority, value)),
    }
}

/// The entries below and above a key that is not in the tree.
pub fn split<K: Element, V: Clone + Eq>(tree: &Tree<K, V>, key: &K) -> (Tree<K, V>, Tree<K, V>) {
    let Some(root) = tree else { return (None, None) };
    if *key < root.key {
        let (below, above) = split(&root.left, key);
        (below, root.with_children(above, root.right.clone()))
    } else {
        let (below, above) = split(&root.right, key);
        (root.with_children(root.left.clone(), below), above)
    }
}

/// Changes or removes each value, in ascending order of keys.
pub fn filter_map<K: Element, V: Clone + Eq>(
    tree: &Tree<K, V>,
    change: &mut impl FnMut(&V) -> Option<V>,
) -> Tree<K, V> {
    let root = tree.as_ref()?;
    let left = filter_map(&root.left, change);
    let value = change(&root.value);
    root.rebuild(left, value, filter_map(&root.right, change))
}

fn concatenate<K: Element, V: Clone + Eq>(below: &Tree<K, V>, above: &Tree<K, V>) -> Tree<K, V> {
    match (below, above) {
        (None, only) | (only, None) => only.clone(),
        (Some(low), Some(high)) if low.rank(high).is_gt() => {
            low.with_children(low.left.clone(), concatenate(&low.right, above))
        }
        (_, Some(high)) => high.with_children(concatenate(below, &high.left), high.right.clone()),
    }
}

#[inline]
fn branch<K, V>(key: K, priority: u32, left: Tree<K, V>, value: V, right: Tree<K, V>) -> Tree<K, V> {
    let len = len(&left) + 1 + len(&right);
    Some(Rc::new(Branch { key, value, left, right, priority, len }))
}
