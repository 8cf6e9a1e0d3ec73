//! Interned strings.

use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use foldhash::fast::FixedState;
use hashbrown::HashMap;

/// A string that is copied, compared for equality and hashed in constant time.
///
/// Symbols are ordered by their text, so no result depends on the order of interning.
/// They live as long as the process.
#[derive(Clone, Copy)]
pub struct Symbol(&'static Entry);

struct Entry {
    /// The first bytes, as a number that sorts as they do. It settles most comparisons.
    prefix: u64,
    text: &'static str,
}

/// It stands for every missing name and label, so it is asked for most.
static EMPTY: Entry = Entry { prefix: 0, text: "" };

static SYMBOLS: LazyLock<Mutex<HashMap<&'static str, Symbol>>> = LazyLock::new(Mutex::default);

const RECENT_SLOTS: usize = 4096;

thread_local! {
    /// By hash. Most texts have been asked for a moment ago, and threads then need not wait for each other.
    static RECENT: [Cell<Option<Symbol>>; RECENT_SLOTS] = const { [const { Cell::new(None) }; RECENT_SLOTS] };
}

impl Symbol {
    #[inline]
    pub fn new(text: &str) -> Self {
        if text.is_empty() { Symbol(&EMPTY) } else { Symbol::find(text) }
    }

    fn find(text: &str) -> Self {
        let slot = FixedState::default().hash_one(text) as usize % RECENT_SLOTS;
        RECENT.with(|recent| match recent[slot].get() {
            Some(symbol) if symbol.as_str() == text => symbol,
            _ => {
                let symbol = Symbol::intern(text);
                recent[slot].set(Some(symbol));
                symbol
            }
        })
    }

    fn intern(text: &str) -> Self {
        let mut symbols = SYMBOLS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = symbols.get(text) {
            return symbol;
        }
        let text: &'static str = Box::leak(text.into());
        let prefix =
            u64::from_be_bytes(std::array::from_fn(|at| text.as_bytes().get(at).copied().unwrap_or(0)));
        let symbol = Symbol(Box::leak(Box::new(Entry { prefix, text })));
        symbols.insert(text, symbol);
        symbol
    }

    #[inline]
    pub fn as_str(self) -> &'static str {
        self.0.text
    }
}

impl From<&str> for Symbol {
    #[inline]
    fn from(text: &str) -> Self {
        Symbol::new(text)
    }
}

impl PartialEq for Symbol {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl Ord for Symbol {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        self.0.prefix.cmp(&other.0.prefix).then_with(|| self.0.text.cmp(other.0.text))
    }
}

impl PartialOrd for Symbol {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.text.fmt(f)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.text.fmt(f)
    }
}
