//! A notation for schemas that are written in Rust.

/// Defines `mod sort` and `mod kind`, with a constant for each, and `fn constructors() -> Schema`.
/// The first sort is the root's. Doc comments become the schema's own.
macro_rules! declare_schema {
    (
        target $target:literal;
        $(sort $sort:ident $sort_name:literal {
            $($(#[doc = $doc:literal])* $kind:ident $name:literal ($($field:ident: $ty:expr),*),)*
        })*
    ) => {
        pub mod sort {
            declare_schema!(@number rabbit_runtime::tree::Sort; $($sort)*);
        }

        pub mod kind {
            declare_schema!(@number rabbit_runtime::tree::Kind; $($($kind)*)*);
        }

        fn constructors() -> rabbit_runtime::tree::Schema {
            use rabbit_runtime::tree::FieldType::*;
            use sort::*;

            let mut schema = rabbit_runtime::tree::Schema::new($target, &[$($sort_name),*]);
            $($(schema.declare($sort, $name, &[$((stringify!($field), $ty)),*], concat!($($doc, "\n"),*));)*)*
            schema
        }
    };
    (@number $ty:path; $($name:ident)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($name),* }
        $(pub const $name: $ty = $ty(Position::$name as u16);)*
    };
}
