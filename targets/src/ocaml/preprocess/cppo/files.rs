//! The parsed texts that all runs share: the file, what it includes, and the definitions of the command line.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::super::Mapped;
use super::super::code::error_at;
use super::read::read;
use super::tree::Nodes;

pub type Include<'a> = dyn FnMut(&str, Span) -> Option<Mapped> + 'a;

pub struct File {
    pub text: Mapped,
    /// Whether it is from the command line, and so has no places of its own.
    pub is_given: bool,
    includer: Option<usize>,
}

/// Some of the nodes of a file.
#[derive(Clone)]
pub struct Block {
    pub file: usize,
    pub nodes: Nodes,
    pub part: Range<usize>,
}

pub struct Files<'a> {
    pub list: Vec<Rc<File>>,
    include: &'a mut Include<'a>,
    /// By the file and the offset of the directive.
    included: HashMap<(usize, usize), Result<Option<Block>, Diagnostic>>,
}

impl Block {
    pub fn whole(file: usize, nodes: &Nodes) -> Self {
        Block { file, nodes: nodes.clone(), part: 0..nodes.len() }
    }
}

impl<'a> Files<'a> {
    pub fn new(include: &'a mut Include<'a>) -> Self {
        Files { list: Vec::new(), include, included: HashMap::new() }
    }

    pub fn add(
        &mut self,
        text: Mapped,
        is_given: bool,
        includer: Option<usize>,
    ) -> Result<Block, Diagnostic> {
        let block = Block::whole(self.list.len(), &read(&text)?);
        self.list.push(Rc::new(File { text, is_given, includer }));
        Ok(block)
    }

    /// Nothing if the file is missing.
    pub fn include(
        &mut self,
        name: &str,
        file: usize,
        directive: Range<usize>,
    ) -> Result<Option<Block>, Diagnostic> {
        let key = (file, directive.start);
        if !self.included.contains_key(&key) {
            let loaded = self.load(name, file, self.list[file].text.span(directive));
            self.included.insert(key, loaded);
        }
        self.included[&key].clone()
    }

    fn load(&mut self, name: &str, includer: usize, place: Span) -> Result<Option<Block>, Diagnostic> {
        let Some(text) = (self.include)(name, place) else { return Ok(None) };
        let mut chain = std::iter::successors(Some(includer), |&file| self.list[file].includer);
        if chain.any(|file| self.list[file].text == text) {
            return Err(error_at(place, format!("`{name}` includes itself")));
        }
        self.add(text, false, Some(includer)).map(Some)
    }
}
