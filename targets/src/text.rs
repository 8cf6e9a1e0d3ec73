//! The one place where files become text, however an editor saved them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::limits::{Bytes, FILE_SIZE};
use rabbit_runtime::source::{Origin, SourceFile};

/// How far into a file to look for the zero bytes that mark it as binary, or as UTF-16.
const SNIFFED_BYTES: usize = 1024;

/// Reads a user's file. Its text has no byte-order mark, and its lines end in `\n`.
pub fn read(path: &Path) -> Result<SourceFile, Diagnostic> {
    let shown = path.display().to_string();
    let bytes = read_bytes(path).map_err(|error| unreadable(path, &error))?;
    let text = decode(bytes)
        .map_err(|reason| Diagnostic::error("not-text", format!("cannot read `{shown}`: {reason}")))?;
    Ok(SourceFile::new(shown, unify_line_ends(text), Origin::User))
}

/// The complaint about a file or folder that the system would not let us read.
pub fn unreadable(path: &Path, error: &io::Error) -> Diagnostic {
    let (code, reason) = match error.kind() {
        io::ErrorKind::NotFound => ("missing-file", "there is no such file".to_owned()),
        io::ErrorKind::IsADirectory => ("unreadable-file", "it is a folder, not a file".to_owned()),
        io::ErrorKind::PermissionDenied => ("unreadable-file", "permission is denied".to_owned()),
        io::ErrorKind::FileTooLarge => {
            let message =
                format!("`{}` is larger than the limit of {}", path.display(), Bytes(FILE_SIZE.get()));
            return Diagnostic::error("limit", message).help(FILE_SIZE.help());
        }
        _ => ("unreadable-file", error.to_string()),
    };
    Diagnostic::error(code, format!("cannot read `{}`: {reason}", path.display()))
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let limit = FILE_SIZE.get() as u64;
    let file = File::open(path)?;
    let mut bytes = Vec::new();
    // A pipe or a device does not know its length, so the read is bounded too.
    if file.metadata()?.len() > limit || file.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    Ok(bytes)
}

fn decode(bytes: Vec<u8>) -> Result<String, &'static str> {
    let text = match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err("it is UTF-32; save it as UTF-8"),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8_or_latin1(rest.to_vec()),
        unmarked if is_utf16(unmarked, 1) => utf16(unmarked, u16::from_le_bytes)?,
        unmarked if is_utf16(unmarked, 0) => utf16(unmarked, u16::from_be_bytes)?,
        _ => utf8_or_latin1(bytes),
    };
    if text.bytes().take(SNIFFED_BYTES).any(|byte| byte == 0) {
        return Err("it is a binary file, not source text");
    }
    Ok(text)
}

/// Source code is mostly ASCII, so in UTF-16 most of its high bytes are zero.
fn is_utf16(bytes: &[u8], high: usize) -> bool {
    let units = bytes[..bytes.len().min(SNIFFED_BYTES)].chunks_exact(2);
    let ascii = units.clone().filter(|unit| unit[high] == 0 && unit[1 - high] != 0).count();
    2 * ascii > units.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, &'static str> {
    let pairs = bytes.chunks_exact(2);
    let whole = pairs.remainder().is_empty();
    let text = char::decode_utf16(pairs.map(|pair| unit([pair[0], pair[1]]))).collect::<Result<_, _>>();
    text.ok().filter(|_| whole).ok_or("it starts as UTF-16, but is damaged")
}

/// Latin-1 is what OCaml sources were written in before UTF-8, and every byte means something in it.
fn utf8_or_latin1(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes)
        .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect())
}

fn unify_line_ends(text: String) -> String {
    match (text.contains('\r'), text.contains('\n')) {
        (false, _) => text,
        (true, true) => text.replace("\r\n", "\n"),
        (true, false) => text.replace('\r', "\n"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "let café = 1\n";
        let marked = format!("\u{FEFF}{text}");
        let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let latin1 = text.chars().map(|letter| letter as u8).collect();
        let utf8 = [text.into(), marked.as_str().into()];
        for bytes in utf8.into_iter().chain([latin1, little(&marked), big(&marked), little(text), big(text)])
        {
            assert_eq!(decode(bytes).as_deref(), Ok(text));
        }
        assert_eq!(decode(Vec::new()).as_deref(), Ok(""));
    }

    #[test]
    fn binary_and_damaged_files_are_refused() {
        assert!(decode(b"\x7FELF\x02\x01\x01\0\0\0\0\0".to_vec()).unwrap_err().contains("binary"));
        assert!(decode(b"\xFF\xFEa\0b".to_vec()).unwrap_err().contains("damaged"));
    }

    #[test]
    fn line_ends_become_line_feeds() {
        assert_eq!(unify_line_ends("a\r\nb\r\n".into()), "a\nb\n");
        assert_eq!(unify_line_ends("a\rb\r".into()), "a\nb\n");
        assert_eq!(unify_line_ends("'\r'\n".into()), "'\r'\n");
    }

    #[test]
    fn a_missing_file_is_named() {
        let message = read(Path::new("no/such.ml")).unwrap_err().message;
        assert_eq!(message, "cannot read `no/such.ml`: there is no such file");
    }
}
