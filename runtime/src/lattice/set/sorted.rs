//! Searching and merging ascending slices.

/// Tells whether elements are in `sorted`. They must be asked for in ascending order.
pub fn finder<T: Ord>(mut sorted: &[T]) -> impl FnMut(&T) -> bool {
    move |element| {
        let (_, found, above) = split(sorted, element);
        sorted = above;
        found
    }
}

/// What is below `element`, whether it is present, and what is above. Quick when it is near the front.
fn split<'a, T: Ord>(sorted: &'a [T], element: &T) -> (&'a [T], bool, &'a [T]) {
    let mut end = 1;
    while end < sorted.len() && sorted[end - 1] < *element {
        end *= 2;
    }
    match sorted[..end.min(sorted.len())].binary_search(element) {
        Ok(at) => (&sorted[..at], true, &sorted[at + 1..]),
        Err(at) => (&sorted[..at], false, &sorted[at..]),
    }
}

pub fn merge<T: Ord + Clone>(small: &[T], mut big: &[T]) -> Vec<T> {
    let mut merged = Vec::with_capacity(small.len() + big.len());
    for element in small {
        let (below, _, above) = split(big, element);
        merged.extend_from_slice(below);
        merged.push(element.clone());
        big = above;
    }
    merged.extend_from_slice(big);
    merged
}
