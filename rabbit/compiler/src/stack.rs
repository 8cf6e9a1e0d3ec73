//! The stack that the passes run on. They recurse on a spec's nesting, which the parser bounds.

/// Enough for the deepest spec in a debug build. Pages that are not touched cost nothing.
const FULL_SIZE: usize = 112 * 1024 * 1024;

/// Under `ulimit -v` even those pages count, so the stack gets a fifth of the limit at most.
const SHARE_OF_LIMIT: usize = 5;

pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    let size = address_limit().map_or(FULL_SIZE, |limit| FULL_SIZE.min(limit / SHARE_OF_LIMIT));
    stacker::grow(size, work)
}

#[cfg(unix)]
fn address_limit() -> Option<usize> {
    let limit = rustix::process::getrlimit(rustix::process::Resource::As).current?;
    usize::try_from(limit).ok()
}

#[cfg(not(unix))]
fn address_limit() -> Option<usize> {
    None
}
