//! Text that a preprocessor made, which remembers where each part of it was written.

use std::ops::Range;

use rabbit_runtime::source::{FileId, Span};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mapped {
    text: String,
    /// In order, and each reaches to the next.
    pieces: Vec<Piece>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Piece {
    start: usize,
    origin: Span,
    /// Whether it is the very text of its origin. Otherwise each part of it stands for the whole origin.
    is_copy: bool,
}

impl Mapped {
    /// A whole file, as it is.
    pub fn of_file(file: FileId, text: &str) -> Self {
        let origin = Span::new(file, 0..text.len());
        Mapped { text: text.to_owned(), pieces: vec![Piece { start: 0, origin, is_copy: true }] }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Appends text that nobody wrote. What is found in it is placed at `origin`.
    pub fn insert(&mut self, text: &str, origin: Span) {
        self.push(text, origin, false);
    }

    /// Appends a part of another text, with its places.
    pub fn copy(&mut self, from: &Mapped, bytes: Range<usize>) {
        let mut start = bytes.start;
        while start < bytes.end {
            let index = from.piece_at(start);
            let end = from.pieces.get(index + 1).map_or(bytes.end, |next| next.start.min(bytes.end));
            let piece = from.pieces[index];
            self.push(&from.text[start..end], piece.place(start..end), piece.is_copy);
            start = end;
        }
    }

    /// Where some bytes were written. If they come from several places, it is where they start.
    pub fn span(&self, bytes: Range<usize>) -> Span {
        // Most texts are a whole file, and every node asks.
        if let [only] = self.pieces[..] {
            return only.place(bytes);
        }
        let Some(first) = self.pieces.get(self.piece_at(bytes.start)) else { return Span::default() };
        let last = self.pieces[self.piece_at(bytes.end.saturating_sub(1).max(bytes.start))];
        let (head, tail) = (first.place(bytes.clone()), last.place(bytes));
        if tail.file == head.file && tail.end >= head.start { Span { end: tail.end, ..head } } else { head }
    }

    fn push(&mut self, text: &str, origin: Span, is_copy: bool) {
        if !text.is_empty() {
            self.pieces.push(Piece { start: self.text.len(), origin, is_copy });
            self.text.push_str(text);
        }
    }

    fn piece_at(&self, offset: usize) -> usize {
        self.pieces.partition_point(|piece| piece.start <= offset).saturating_sub(1)
    }
}

impl Piece {
    /// The origin of those of `bytes` that are in this piece.
    fn place(self, bytes: Range<usize>) -> Span {
        if !self.is_copy {
            return self.origin;
        }
        let within = |offset: usize| {
            let moved = self.origin.start as usize + offset.saturating_sub(self.start);
            moved.min(self.origin.end as usize)
        };
        Span::new(self.origin.file, within(bytes.start)..within(bytes.end))
    }
}
