//! From tokens to lines of text.

use proc_macro2::TokenStream;

pub fn print(items: TokenStream) -> String {
    let printed = prettyplease::unparse(&super::parse::file(items));
    let mut text = String::with_capacity(printed.len());
    for line in printed.lines() {
        // The printer breaks a long chain at every dot, and puts no blank line between methods.
        if continues_path(&text, line.trim_start()) {
            text.pop();
            text.push_str(line.trim_start());
        } else {
            let starts_method = line.starts_with("    fn ") || line.starts_with("    ///");
            if starts_method && text.ends_with("\n    }\n") {
                text.push('\n');
            }
            text.push_str(line);
        }
        text.push('\n');
    }
    text
}

/// Whether `line` is a field, or the first method, of a path such as `self.engine` that ends `text`.
fn continues_path(text: &str, line: &str) -> bool {
    line.starts_with('.') && text.trim_end().ends_with(|last: char| last.is_alphanumeric())
}
