//! The flags that set the limits on size. Every command takes them.

use clap::Args;
use clap::builder::RangedU64ValueParser;
use rabbit_runtime::limits::{
    ATTRIBUTE_VALUES, Bytes, CALL_DEPTH, CONSTRAINTS, EXPANSION, FILE_SIZE, Limit, MEMORY, NESTING, SET_SIZE,
    TERMS,
};

/// The compiler reserves stack for each level.
const MOST_NESTING: u64 = 10_000;

/// A place in a file has 32 bits, and decoding may double a file's size.
const LARGEST_FILE: Bytes = Bytes(1 << 30);

static ALL: [&Limit; 9] = [
    &FILE_SIZE,
    &NESTING,
    &EXPANSION,
    &SET_SIZE,
    &CALL_DEPTH,
    &TERMS,
    &CONSTRAINTS,
    &ATTRIBUTE_VALUES,
    &MEMORY,
];

#[derive(Args, Clone, Copy, Debug)]
#[command(next_help_heading = "Limits")]
pub struct SizeFlags {
    /// The memory that Rabbit may occupy, such as `512M` or `4G` [default: 80% of the machine's]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    max_memory: Option<Bytes>,

    /// The size of one file
    #[arg(long, global = true, value_name = "SIZE", value_parser = file_size)]
    #[arg(default_value_t = Bytes(FILE_SIZE.default))]
    max_file_size: Bytes,

    /// How deep a spec's brackets, and a program's modules and classes, may nest
    #[arg(long, global = true, value_name = "N", default_value_t = NESTING.default)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MOST_NESTING))]
    max_nesting: usize,

    /// The nodes that expanding functors and classes may make
    #[arg(long, global = true, value_name = "N", default_value_t = EXPANSION.default)]
    max_expansion: usize,

    /// The elements that a range or a comprehension may list
    #[arg(long, global = true, value_name = "N", default_value_t = SET_SIZE.default)]
    max_set_size: usize,

    /// How deep a spec's calls may nest
    #[arg(long, global = true, value_name = "N", default_value_t = CALL_DEPTH.default)]
    max_call_depth: usize,

    /// The variables, and the terms, that constraints may have
    #[arg(long, global = true, value_name = "N", default_value_t = TERMS.default)]
    max_terms: usize,

    /// The constraints, and the unions of them, that equations and rules may make
    #[arg(long, global = true, value_name = "N", default_value_t = CONSTRAINTS.default)]
    max_constraints: usize,

    /// The values of attributes that may be kept
    #[arg(long, global = true, value_name = "N", default_value_t = ATTRIBUTE_VALUES.default)]
    max_attribute_values: usize,
}

impl SizeFlags {
    pub(crate) fn apply(self) {
        MEMORY.set(self.max_memory.map_or(MEMORY.default, |size| size.0));
        FILE_SIZE.set(self.max_file_size.0);
        NESTING.set(self.max_nesting);
        EXPANSION.set(self.max_expansion);
        SET_SIZE.set(self.max_set_size);
        CALL_DEPTH.set(self.max_call_depth);
        TERMS.set(self.max_terms);
        CONSTRAINTS.set(self.max_constraints);
        ATTRIBUTE_VALUES.set(self.max_attribute_values);
    }

    /// The arguments that give another process the limits of this one.
    pub fn in_force() -> impl Iterator<Item = String> {
        ALL.iter().map(|limit| format!("{}={limit}", limit.flag))
    }
}

/// A number of bytes, or a number with a unit: `M`, `MB` and `MiB` all mean 2^20.
fn size(text: &str) -> Result<Bytes, String> {
    let (number, unit) = text.split_at(text.find(|it: char| !it.is_ascii_digit()).unwrap_or(text.len()));
    let is_written = |name: &str| {
        [name, &name[..1], &name.replace('i', "")].iter().any(|form| form.eq_ignore_ascii_case(unit.trim()))
    };
    let scale = match unit {
        "" => Some(1),
        _ => Bytes::UNITS.into_iter().find(|(name, _)| is_written(name)).map(|(_, scale)| scale),
    };
    let bytes = scale.and_then(|scale| number.parse::<usize>().ok()?.checked_mul(scale));
    let complaint = || "expected a positive size, such as `512M` or `4G`".to_owned();
    bytes.filter(|&bytes| bytes > 0).map(Bytes).ok_or_else(complaint)
}

fn file_size(text: &str) -> Result<Bytes, String> {
    let size = size(text)?;
    if size.0 <= LARGEST_FILE.0 { Ok(size) } else { Err(format!("the most is {LARGEST_FILE}")) }
}
