//! Function values and tail calls, for generated code whose context is `C`.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::lattice::Element;
use crate::limits;

/// What a function value is called in messages.
pub const ANONYMOUS: &str = "fn";

type Later<C, R> = Box<dyn FnOnce(&C) -> Bounce<C, R>>;
type Code<C, A, R> = Rc<dyn Fn(&C, &A) -> Bounce<C, R>>;

/// A result, or the tail call that will give it. The caller makes that call, so it takes no stack.
pub enum Bounce<C, R> {
    Done(R),
    Later(Later<C, R>),
}

impl<C, R> Bounce<C, R> {
    #[inline]
    pub fn later(call: impl FnOnce(&C) -> Self + 'static) -> Self {
        Bounce::Later(Box::new(call))
    }

    /// Makes the tail calls that a call of `name` has led to.
    #[inline]
    pub fn finish(mut self, cx: &C, name: &str) -> R {
        let mut calls = 0;
        loop {
            match self {
                Bounce::Done(result) => return result,
                Bounce::Later(call) => {
                    limits::tail_call(name, &mut calls);
                    self = call(cx);
                }
            }
        }
    }
}

/// It is empty only while it is dropped.
pub struct Function<C, A, R>(Option<Code<C, A, R>>);

impl<C: 'static, A: 'static, R: 'static> Function<C, A, R> {
    pub fn new(code: impl Fn(&C, &A) -> Bounce<C, R> + 'static) -> Self {
        Function(Some(Rc::new(code)))
    }

    #[inline]
    pub fn call(&self, cx: &C, argument: &A) -> R {
        limits::recurse(ANONYMOUS, || self.start(cx, argument).finish(cx, ANONYMOUS))
    }

    #[inline]
    pub fn tail_call(self, argument: A) -> Bounce<C, R> {
        Bounce::later(move |cx| self.start(cx, &argument))
    }

    #[inline]
    fn start(&self, cx: &C, argument: &A) -> Bounce<C, R> {
        self.0.as_ref().expect("a function is not called while it is dropped")(cx, argument)
    }
}

impl<C, A, R> Function<C, A, R> {
    fn address(&self) -> Option<usize> {
        self.0.as_ref().map(|code| Rc::as_ptr(code).addr())
    }
}

/// A continuation holds the next one, and so on, as deep as the program that is run recurses.
impl<C, A, R> Drop for Function<C, A, R> {
    fn drop(&mut self) {
        if let Some(last) = self.0.take_if(|code| Rc::strong_count(code) == 1) {
            limits::with_stack(|| drop(last));
        }
    }
}

impl<C, A, R> Clone for Function<C, A, R> {
    fn clone(&self) -> Self {
        Function(self.0.clone())
    }
}

/// The checker lets no function be compared. These are only here so that what holds one can derive them.
impl<C, A, R> PartialEq for Function<C, A, R> {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl<C, A, R> Eq for Function<C, A, R> {}

impl<C, A, R> Ord for Function<C, A, R> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.address().cmp(&other.address())
    }
}

impl<C, A, R> PartialOrd for Function<C, A, R> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<C, A, R> Hash for Function<C, A, R> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<C, A, R> fmt::Debug for Function<C, A, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(ANONYMOUS)
    }
}

impl<C: 'static, A: 'static, R: 'static> Element for Function<C, A, R> {}
