//! The values that a string field is known to hold.
//!
//! Callers build a [`Constructor`] by a literal, so it can gain no field. Each list is a line of its `doc`,
//! which also keeps it out of the fingerprint: `` `name` is one of: "add", "sub" ``.

use std::str::Chars;

use super::{Constructor, FieldType};

const HEADING_END: &str = "` is one of: ";

impl Constructor {
    /// Declares what a string field holds, so that a spec is warned of a pattern with any other value.
    /// Trees are not checked against it.
    ///
    /// # Panics
    /// If there is no string field of that name.
    pub fn list_values(&mut self, field: &str, values: &[impl AsRef<str>]) {
        let is_it =
            |&(name, ty): &(crate::Symbol, FieldType)| name.as_str() == field && ty == FieldType::Text;
        assert!(self.fields.iter().any(is_it), "`{}` has no string field `{field}`", self.name);
        let quoted: Vec<String> = values.iter().map(|value| quote(value.as_ref())).collect();
        let separator = if self.doc.is_empty() { "" } else { "\n" };
        self.doc += &format!("{separator}`{field}{HEADING_END}{}", quoted.join(", "));
    }

    /// What [`Constructor::list_values`] declared of a field, if anything.
    pub fn listed_values(&self, field: &str) -> Option<Vec<String>> {
        let heading = format!("`{field}{HEADING_END}");
        let mut letters = self.doc.lines().rev().find_map(|line| line.strip_prefix(&heading))?.chars();
        let mut values = Vec::new();
        while letters.any(|letter| letter == '"') {
            values.push(unquote(&mut letters)?);
        }
        Some(values)
    }
}

/// A line of a `doc`, in several if it is a long list of values.
pub(super) fn wrapped(line: &str, width: usize) -> Vec<String> {
    if !line.contains(HEADING_END) {
        return vec![line.to_owned()];
    }
    let mut lines = vec![String::new()];
    for part in line.split_inclusive("\", ") {
        match lines.last_mut() {
            Some(last) if last.is_empty() || last.len() + part.len() <= width => *last += part,
            _ => lines.push(part.to_owned()),
        }
    }
    lines
}

fn quote(value: &str) -> String {
    format!("\"{}\"", value.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// Reads a value, from after its opening quote.
fn unquote(letters: &mut Chars) -> Option<String> {
    let mut value = String::new();
    loop {
        value.push(match letters.next()? {
            '"' => return Some(value),
            '\\' => letters.next().map(|escaped| if escaped == 'n' { '\n' } else { escaped })?,
            letter => letter,
        });
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::proptest;

    use crate::tree::{FieldType, Schema, Sort};

    proptest! {
        #[test]
        fn any_values_are_read_back_and_leave_the_fingerprint(values in vec("[an, \"\\\\\n\r`é]{0,5}", 0..5)) {
            let mut schema = Schema::new("t", &["exp"]);
            schema.declare(Sort(0), "Op", &[("name", FieldType::Text), ("note", FieldType::Text)], "An operator.");
            let fingerprint = schema.fingerprint();
            schema.constructors[0].list_values("name", &values);
            assert_eq!(schema.constructors[0].listed_values("name"), Some(values));
            assert_eq!(schema.constructors[0].listed_values("note"), None);
            assert_eq!(schema.fingerprint(), fingerprint);
        }
    }
}
