//! Source files, and places in them. Specs and analyzed programs share these types.

use std::fmt;
use std::ops::{Index, Range};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub u32);

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn new(file: FileId, bytes: Range<usize>) -> Self {
        Span { file, start: bytes.start as u32, end: bytes.end as u32 }
    }

    /// From the start of `self` to the end of `last`, unless that is in another file.
    pub fn to(self, last: Span) -> Span {
        if last.file == self.file { Span { end: last.end.max(self.end), ..self } } else { self }
    }

    pub fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Whose code a file is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    User,
    /// A model of a library, or a bundled spec. Findings are not placed here.
    Library,
}

#[derive(Clone, Debug)]
pub struct SourceFile {
    /// The path as it is shown to the user.
    pub path: String,
    pub text: String,
    pub origin: Origin,
    /// Whether it is the real code of a library, and no model of it.
    pub is_installed: bool,
    line_starts: Vec<u32>,
}

impl SourceFile {
    pub fn new(path: impl Into<String>, text: impl Into<String>, origin: Origin) -> Self {
        let text = text.into();
        let breaks = text.match_indices('\n').map(|(offset, _)| offset as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        SourceFile { path: path.into(), text, origin, is_installed: false, line_starts }
    }

    /// The line and the column of a byte offset. Both count from 1, and columns count characters.
    pub fn position(&self, offset: u32) -> (u32, u32) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1] as usize;
        let before = self.text[start..].char_indices().take_while(|(at, _)| start + at < offset as usize);
        (line as u32, before.count() as u32 + 1)
    }

    /// The bytes of a line, with its line break. Lines count from 1.
    pub fn line_bytes(&self, line: u32) -> Range<usize> {
        let start_of =
            |index: u32| self.line_starts.get(index as usize).map_or(self.text.len(), |&at| at as usize);
        start_of(line - 1)..start_of(line)
    }
}

/// A clone shares the files.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    /// `None` where an id is only reserved.
    files: Vec<Option<Arc<SourceFile>>>,
}

impl Sources {
    pub fn add(&mut self, file: SourceFile) -> FileId {
        let id = self.reserve();
        self.fill(id, Arc::new(file));
        id
    }

    /// An id that means no file until [`Sources::fill`] gives it one, here or in a clone.
    pub fn reserve(&mut self) -> FileId {
        self.files.push(None);
        FileId(self.files.len() as u32 - 1)
    }

    pub fn fill(&mut self, id: FileId, file: Arc<SourceFile>) {
        self.files[id.0 as usize] = Some(file);
    }

    /// Takes the files that only `other` has. An id must mean the same in both.
    pub fn include(&mut self, other: &Sources) {
        self.files.resize(self.files.len().max(other.files.len()), None);
        for (own, theirs) in self.files.iter_mut().zip(&other.files).filter(|(own, _)| own.is_none()) {
            own.clone_from(theirs);
        }
    }

    #[inline]
    pub fn get(&self, id: FileId) -> Option<&SourceFile> {
        self.files.get(id.0 as usize)?.as_deref()
    }

    pub fn iter(&self) -> impl Iterator<Item = (FileId, &SourceFile)> {
        (0..).map(FileId).zip(&self.files).filter_map(|(id, file)| Some((id, file.as_deref()?)))
    }

    pub fn text(&self, span: Span) -> &str {
        &self[span.file].text[span.bytes()]
    }

    /// Where a span starts.
    pub fn locate(&self, span: Span) -> Location {
        let file = &self[span.file];
        let (line, column) = file.position(span.start);
        Location { file: file.path.clone(), line, column }
    }
}

impl Index<FileId> for Sources {
    type Output = SourceFile;

    #[inline]
    fn index(&self, id: FileId) -> &SourceFile {
        self.get(id).expect("a span is in a file that has been read")
    }
}

/// A place as people write it: `file:line:column`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    pub file: String,
    pub line: u32,
    pub column: u32,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}
