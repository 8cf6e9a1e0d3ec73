//! "Did you mean".

/// The candidate that `name` is most likely a slip for.
pub fn closest<T: ToString>(name: &str, candidates: impl IntoIterator<Item = T>) -> Option<String> {
    let tolerance = name.chars().count().div_ceil(4).min(name.chars().count() - 1);
    let distance = |candidate: &str| strsim::osa_distance(&name.to_lowercase(), &candidate.to_lowercase());
    let scored = candidates.into_iter().map(|it| it.to_string()).map(|it| (distance(&it), it));
    scored
        .filter(|(distance, candidate)| *distance <= tolerance && candidate != name)
        .min()
        .map(|(_, best)| best)
}
