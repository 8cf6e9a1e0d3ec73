//! Versions of OCaml.

use std::fmt;
use std::str::FromStr;

/// A release, without its patch level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version {
    pub major: u32,
    pub minor: u32,
}

/// The versions that a program may be built with, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Versions {
    pub lowest: Version,
    pub highest: Version,
}

impl Version {
    pub const OLDEST: Version = Version { major: 4, minor: 8 };
    pub const NEWEST: Version = Version { major: 5, minor: 5 };
    const LAST_OF_FOUR: Version = Version { major: 4, minor: 14 };

    /// Whether a comparison such as `>= 4.14.1` holds. None if that depends on the patch level, or if it is
    /// no comparison of versions.
    pub fn satisfies(self, operator: &str, other: &str) -> Option<bool> {
        let order = self.cmp(&other.parse().or_else(|_| format!("{other}.0").parse()).ok()?);
        let is_first_release = other.split('.').nth(2).is_none_or(|patch| patch == "0");
        match operator {
            ">=" | "<" if order.is_eq() && is_first_release => Some(operator == ">="),
            _ if order.is_eq() => None,
            ">=" | ">" => Some(order.is_gt()),
            "<=" | "<" => Some(order.is_lt()),
            "=" => Some(false),
            "<>" | "!=" => Some(true),
            _ => None,
        }
    }

    fn next(self) -> Version {
        match self.major {
            ..4 => Version::OLDEST,
            4 if self >= Version::LAST_OF_FOUR => Version { major: 5, minor: 0 },
            _ => Version { minor: self.minor + 1, ..self },
        }
    }
}

impl FromStr for Version {
    type Err = String;

    /// Takes `5.1`, `4.08.1` and `5.2.0+flambda`.
    fn from_str(text: &str) -> Result<Self, String> {
        let mut numbers = text.split(['.', '+', '~', '-']).map(str::parse);
        match (numbers.next(), numbers.next()) {
            (Some(Ok(major)), Some(Ok(minor))) => Ok(Version { major, minor }),
            _ => Err(format!("`{text}` is not a version of OCaml, such as `4.14` or `5.2.1`")),
        }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = if self.major < 5 { 2 } else { 1 };
        write!(f, "{}.{:0width$}", self.major, self.minor)
    }
}

impl Versions {
    pub const ALL: Versions = Versions { lowest: Version::OLDEST, highest: Version::NEWEST };

    pub fn only(version: Version) -> Self {
        Versions { lowest: version, highest: version }
    }

    /// Oldest first, and never empty.
    pub fn iter(self) -> impl Iterator<Item = Version> {
        let last = self.highest.min(Version::NEWEST);
        let later = move |version: &Version| Some(version.next()).filter(|&next| next <= last);
        std::iter::successors(Some(self.lowest), later)
    }
}
