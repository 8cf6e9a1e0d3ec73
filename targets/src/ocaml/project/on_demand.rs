//! What is read when a program first needs it, and then kept for the others.

use std::sync::{Arc, OnceLock};

use rabbit_runtime::source::{FileId, SourceFile, Sources};

type Files = Vec<(FileId, Arc<SourceFile>)>;

pub struct OnDemand<T> {
    reserved: Vec<FileId>,
    read: OnceLock<(T, Files)>,
}

/// Gives ids to the files that are being read.
pub struct Shelf<'a> {
    reserved: &'a [FileId],
    sources: &'a mut Sources,
    files: Files,
}

impl<T> OnDemand<T> {
    pub fn new() -> Self {
        OnDemand { reserved: Vec::new(), read: OnceLock::new() }
    }

    /// Settles the ids of its files, so that they do not depend on which program needs them first.
    pub fn reserve(&mut self, files: usize, sources: &mut Sources) {
        self.reserved = (0..files).map(|_| sources.reserve()).collect();
    }

    /// Also adds its files to `sources`.
    pub fn get_or_read(&self, sources: &mut Sources, read: impl FnOnce(&mut Shelf) -> T) -> &T {
        let (value, files) = self.read.get_or_init(|| {
            let mut shelf = Shelf { reserved: &self.reserved, sources, files: Vec::new() };
            (read(&mut shelf), shelf.files)
        });
        for (id, file) in files {
            sources.fill(*id, file.clone());
        }
        value
    }

    pub fn get(&self) -> Option<&T> {
        self.read.get().map(|(value, _)| value)
    }
}

impl Shelf<'_> {
    pub fn add(&mut self, file: SourceFile) -> (FileId, Arc<SourceFile>) {
        let id = self.reserved.get(self.files.len()).copied().unwrap_or_else(|| self.sources.reserve());
        let file = Arc::new(file);
        self.files.push((id, file.clone()));
        (id, file)
    }
}
