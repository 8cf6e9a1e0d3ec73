//! What the parser reads: the remaining tokens, and what surrounds them.

use std::iter::Enumerate;
use std::ops::Deref;
use std::slice;

use nom::Needed;
use rabbit_runtime::source::Span;

use crate::syntax::lexer::Token;

/// Dereferences to the next token.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    rest: &'a [Token<'a>],
    /// The last token that was read.
    pub previous: Span,
    pub context: Context,
    /// An upper bound on the height of the trees read since the current term began.
    pub height: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Context {
    pub owner: Owner,
    pub in_escape: bool,
    pub in_query: bool,
    /// The column at which the current declaration starts.
    pub margin: u32,
    /// The `in` that ends the declarations of the innermost `let`.
    pub let_in: Option<Span>,
    pub depth: u32,
}

/// What a term is directly part of. That decides which tokens end it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Owner {
    /// Brackets, or keywords such as `if ... then`. Only their closer ends the term.
    Group,
    /// The left side of a binding, which `=` ends.
    Head,
    /// The generators of a quantifier, which a dot ends.
    Generators,
    Val,
    Function,
    Equation,
    Attribute,
    Query,
    /// The rules of a `join` or a `meet`.
    Order,
    Premises,
    /// The qualifiers of a report, which its fields end.
    Report,
    #[default]
    OtherDeclaration,
}

impl<'a> Tokens<'a> {
    /// `tokens` ends with the end of the file.
    pub fn new(tokens: &'a [Token<'a>]) -> Self {
        Tokens { rest: tokens, previous: tokens[0].span, context: Context::default(), height: 0 }
    }

    pub fn peek(self) -> &'a Token<'a> {
        &self.rest[0]
    }

    pub fn at(self, text: &str) -> bool {
        self.text == text
    }

    /// Steps over one token, but never over the end of the file.
    pub fn next(self) -> Self {
        self.skip(1)
    }

    /// Steps over a whole group, if one starts here, or else over one token.
    pub fn over(self) -> Self {
        self.skip(self.width as usize)
    }

    /// Here, and after each further token or group, up to the closer of the group around them.
    pub fn level(self) -> impl Iterator<Item = Tokens<'a>> {
        let unclosed = |input: &Tokens| input.is_opener() && input.width == 1;
        let steps = std::iter::successors(Some(self), move |input| (!unclosed(input)).then(|| input.over()));
        steps.take_while(|input| !input.is_closer() && !input.is_boundary())
    }

    /// From where `self` stands to the last token before `rest`.
    pub fn span_to(self, rest: Tokens) -> Span {
        self.span.to(rest.previous)
    }

    fn skip(self, count: usize) -> Self {
        match self.rest.split_at(count.min(self.rest.len() - 1)) {
            ([.., last], rest) => Tokens { rest, previous: last.span, ..self },
            _ => self,
        }
    }
}

impl<'a> Deref for Tokens<'a> {
    type Target = Token<'a>;

    fn deref(&self) -> &Token<'a> {
        self.peek()
    }
}

impl<'a> nom::Input for Tokens<'a> {
    type Item = &'a Token<'a>;
    type Iter = slice::Iter<'a, Token<'a>>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.rest.len()
    }

    fn take(&self, index: usize) -> Self {
        Tokens { rest: &self.rest[..index], ..*self }
    }

    fn take_from(&self, index: usize) -> Self {
        self.skip(index)
    }

    fn take_split(&self, index: usize) -> (Self, Self) {
        (self.take_from(index), self.take(index))
    }

    fn position<P: Fn(Self::Item) -> bool>(&self, predicate: P) -> Option<usize> {
        self.rest.iter().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.rest.iter()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.rest.iter().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.rest.len() { Ok(count) } else { Err(Needed::new(count - self.rest.len())) }
    }
}
