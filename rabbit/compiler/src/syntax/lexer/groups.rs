//! Pairs each opener with its closer, so that looking ahead steps over a group in constant time.

use super::Token;

const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("{", "}"), ("let", "end")];

/// When one of these is left open, the bracket around it still closes.
const INNER: [(&str, &str); 3] = [("/", "/"), ("if", "else"), ("case", "of")];

pub fn pair(tokens: &mut [Token]) {
    let mut open: Vec<(usize, &str)> = Vec::new();
    for index in 0..tokens.len() {
        let text = tokens[index].text;
        if tokens[index].is_boundary() {
            open.clear();
        }
        if BRACKETS.iter().any(|&(_, closer)| closer == text) {
            while open.pop_if(|(_, awaited)| INNER.iter().any(|(_, closer)| closer == awaited)).is_some() {}
        }
        if let Some((start, _)) = open.pop_if(|(_, awaited)| *awaited == text) {
            tokens[start].width = (index - start + 1) as u32;
            tokens[index].closes_group = true;
        } else if let Some(&(_, closer)) = BRACKETS.iter().chain(&INNER).find(|(opener, _)| *opener == text) {
            open.push((index, closer));
        }
    }
}
