//! One run of the preprocessor: it follows the directives, for one set of answers about the build.

use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;
use rpds::HashTrieMap;

use super::super::Mapped;
use super::super::code::{DEEPEST, error_at};
use super::condition::Expression;
use super::evaluate::Evaluator;
use super::files::{Block, Files};
use super::macros::{Definition, is_predefined};
use super::tree::{Branch, Kind, Node};
use super::world::World;

/// Macros can double the text at each level. A step is a node, or some bytes of output.
const MOST_STEPS: usize = 2_000_000;
const BYTES_PER_STEP: usize = 16;

/// The index of each name's definition. A name that `#undef` has removed has none, whatever the build says.
pub type Macros = HashTrieMap<Rc<str>, Option<usize>>;

/// A branch: its file, and the offset of its directive.
pub type BranchId = (usize, usize);

pub enum Failure {
    /// No build that works has these answers.
    Excluded(Diagnostic),
    Fault(Diagnostic),
    /// It ends all the runs.
    TooLarge(Diagnostic),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Code,
    /// For a name or a string that is being put together.
    Spelling,
    /// The names that the build defines stay as they are.
    Condition,
}

enum Piece {
    Copy(usize, Range<usize>),
    Insert(String, Span),
}

pub struct Run<'a, 'b> {
    pub files: &'a mut Files<'b>,
    pub world: World<'a>,
    /// Whether the build may define names that are not known.
    pub is_open: bool,
    pub mode: Mode,
    pub definitions: Vec<Rc<Definition>>,
    /// The outermost use of a macro that is being expanded.
    pub site: Option<Span>,
    /// Each branch of the conditionals that were met, and those that were taken.
    pub met: HashSet<BranchId>,
    pub taken: HashSet<BranchId>,
    pub assumptions: Vec<(Span, String)>,
    pub steps: usize,
    output: Vec<Piece>,
    depth: usize,
}

impl Failure {
    pub fn excluded(place: Span, message: impl Into<String>) -> Self {
        Failure::Excluded(error_at(place, message))
    }

    pub fn fault(place: Span, message: impl Into<String>) -> Self {
        Failure::Fault(error_at(place, message))
    }
}

impl<'a, 'b> Run<'a, 'b> {
    pub fn new(files: &'a mut Files<'b>, world: World<'a>, is_open: bool) -> Self {
        Run {
            files,
            world,
            is_open,
            mode: Mode::Code,
            definitions: Vec::new(),
            site: None,
            met: HashSet::new(),
            taken: HashSet::new(),
            assumptions: Vec::new(),
            steps: 0,
            output: Vec::new(),
            depth: 0,
        }
    }

    pub fn block(&mut self, block: &Block, macros: &mut Macros) -> Result<(), Failure> {
        if self.depth == 2 * DEEPEST {
            return Err(self.too_large("macros and `#include`s are nested too deeply"));
        }
        self.depth += 1;
        let mut index = block.part.start;
        while index < block.part.end {
            self.spend(1)?;
            let node = &block.nodes[index];
            index += 1;
            match node.kind {
                Kind::Text | Kind::Open | Kind::Comma | Kind::Close => self.copy(block.file, &node.bytes)?,
                Kind::Name => index = self.name(block, index - 1, macros)?,
                _ => self.directive(block.file, node, macros)?,
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn directive(&mut self, file: usize, node: &Node, macros: &mut Macros) -> Result<(), Failure> {
        let place = self.place(file, &node.bytes);
        match &node.kind {
            Kind::Define { name, parameters, body } => {
                let index = self.define(Definition {
                    parameters: parameters.clone(),
                    body: Block::whole(file, body),
                    macros: macros.clone(),
                    is_argument: false,
                });
                macros.insert_mut(name.clone(), Some(index));
            }
            Kind::Undefine(name) => macros.insert_mut(name.clone(), None),
            Kind::Conditional(branches) => self.conditional(file, branches, macros)?,
            Kind::Scope(body) => self.block(&Block::whole(file, body), &mut macros.clone())?,
            Kind::Include(name) => self.include(name, file, node, macros)?,
            Kind::Error(message) => {
                return Err(Failure::excluded(place, format!("cppo stops here: {message}")));
            }
            Kind::External(name) => {
                self.assumptions.push((place, format!("#ext {name} (its output is left out)")))
            }
            Kind::Text | Kind::Name | Kind::Open | Kind::Comma | Kind::Close => {}
        }
        Ok(())
    }

    fn include(&mut self, name: &str, file: usize, node: &Node, macros: &mut Macros) -> Result<(), Failure> {
        let place = self.place(file, &node.bytes);
        let Some(block) = self.files.include(name, file, node.bytes.clone()).map_err(Failure::Fault)? else {
            self.assumptions.push((place, format!("#include \"{name}\" (no such file)")));
            // The file may define anything.
            self.is_open = true;
            return Ok(());
        };
        self.block(&block, macros)?;
        self.insert("\n".to_owned(), place)
    }

    fn conditional(&mut self, file: usize, branches: &[Branch], macros: &mut Macros) -> Result<(), Failure> {
        // Skipping a default, or a file with a guard, shows nothing new, and would lose what they define.
        let wanted = if is_default(branches) { &branches[..1] } else { branches };
        self.spend(branches.len())?;
        self.met.extend(wanted.iter().map(|branch| (file, branch.bytes.start)));
        for (index, branch) in branches.iter().enumerate() {
            let place = self.place(file, &branch.bytes);
            if Evaluator::new(self, place).holds(&branch.condition, macros)? {
                self.taken.extend(wanted.get(index).map(|branch| (file, branch.bytes.start)));
                return self.block(&Block::whole(file, &branch.body), macros);
            }
        }
        Ok(())
    }

    pub fn is_defined(&mut self, name: &str, macros: &Macros) -> bool {
        match macros.get(name) {
            Some(definition) => definition.is_some(),
            None => is_predefined(name) || (self.is_open && self.world.is_defined(name)),
        }
    }

    /// The text that `expand` writes, which is kept out of the output.
    pub fn capture(
        &mut self,
        mode: Mode,
        expand: impl FnOnce(&mut Self) -> Result<(), Failure>,
    ) -> Result<String, Failure> {
        let outer = (std::mem::take(&mut self.output), std::mem::replace(&mut self.mode, mode));
        expand(self)?;
        let text = self.text().text().to_owned();
        (self.output, self.mode) = outer;
        Ok(text)
    }

    pub fn text(&self) -> Mapped {
        let mut text = Mapped::default();
        for piece in &self.output {
            match piece {
                Piece::Copy(file, bytes) => text.copy(&self.files.list[*file].text, bytes.clone()),
                Piece::Insert(inserted, place) => text.insert(inserted, *place),
            }
        }
        text
    }

    pub fn copy(&mut self, file: usize, bytes: &Range<usize>) -> Result<(), Failure> {
        let source = &self.files.list[file];
        if source.is_given {
            return self.insert(source.text.text()[bytes.clone()].to_owned(), self.place(file, bytes));
        }
        match self.output.last_mut() {
            Some(Piece::Copy(last_file, last)) if (*last_file, last.end) == (file, bytes.start) => {
                last.end = bytes.end;
            }
            _ => self.output.push(Piece::Copy(file, bytes.clone())),
        }
        self.spend(bytes.len() / BYTES_PER_STEP)
    }

    pub fn insert(&mut self, text: String, place: Span) -> Result<(), Failure> {
        self.spend(text.len() / BYTES_PER_STEP)?;
        self.output.push(Piece::Insert(text, place));
        Ok(())
    }

    pub fn place(&self, file: usize, bytes: &Range<usize>) -> Span {
        let file = &self.files.list[file];
        self.site.filter(|_| file.is_given).unwrap_or_else(|| file.text.span(bytes.clone()))
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Failure> {
        self.steps += steps;
        if self.steps > MOST_STEPS { Err(self.too_large("this expands to too much text")) } else { Ok(()) }
    }

    fn too_large(&self, message: &str) -> Failure {
        Failure::TooLarge(error_at(self.site.unwrap_or_else(|| self.place(0, &(0..0))), message))
    }
}

/// Whether it is `#ifndef X`, with a `#define X` inside and nothing otherwise.
fn is_default(branches: &[Branch]) -> bool {
    let [Branch { condition: Expression::Not(inner), body, .. }, otherwise] = branches else { return false };
    let Expression::Defined(tested) = &**inner else { return false };
    let defines = |node: &Node| matches!(&node.kind, Kind::Define { name, .. } if name == tested);
    otherwise.body.is_empty() && body.iter().any(defines)
}
