//! The input and output of a language definition's `main`.

use std::cell::{Cell, RefCell};

use crate::Symbol;
use crate::fault::{Fault, Site};
use crate::tree::{Node, Tree};

/// Where text comes from and where it goes.
#[derive(Clone, Debug)]
pub enum Streams {
    /// Reads this text. What is printed ends up in the outcome.
    Recorded(String),
    /// These may raise a fault. `read_line` keeps the line's end, and gives nothing at the end of the input.
    Live { read_line: fn() -> String, write: fn(&str) },
}

impl Default for Streams {
    fn default() -> Self {
        Streams::Recorded(String::new())
    }
}

pub struct Console {
    streams: Streams,
    /// The input that has arrived, and how much of it is used up.
    input: RefCell<String>,
    position: Cell<usize>,
    printed: RefCell<String>,
}

impl Console {
    pub fn new(streams: &Streams) -> Self {
        let input = if let Streams::Recorded(text) = streams { text.clone() } else { String::new() };
        Console {
            streams: streams.clone(),
            input: input.into(),
            position: Cell::new(0),
            printed: RefCell::default(),
        }
    }

    /// Ends the line, unless the text does.
    pub fn print(&self, text: Symbol) {
        let line = format!("{}\n", text.as_str().strip_suffix('\n').unwrap_or(text.as_str()));
        match self.streams {
            Streams::Recorded(_) => self.printed.borrow_mut().push_str(&line),
            Streams::Live { write, .. } => write(&line),
        }
    }

    /// The next run of characters that are not white space. It is empty at the end of the input.
    pub fn read_word(&self) -> Symbol {
        loop {
            self.take(|rest| rest.len() - rest.trim_start().len());
            if self.position.get() < self.input.borrow().len() || !self.refill() {
                return self.take(|rest| rest.find(char::is_whitespace).unwrap_or(rest.len()));
            }
        }
    }

    /// The rest of the line, with its end. It is empty at the end of the input.
    pub fn read_line(&self) -> Symbol {
        if self.position.get() == self.input.borrow().len() {
            self.refill();
        }
        self.take(|rest| rest.find('\n').map_or(rest.len(), |end| end + 1))
    }

    pub fn take_printed(&self) -> String {
        self.printed.take()
    }

    fn take(&self, length: impl FnOnce(&str) -> usize) -> Symbol {
        let input = self.input.borrow();
        let rest = &input[self.position.get()..];
        let taken = &rest[..length(rest)];
        self.position.set(self.position.get() + taken.len());
        Symbol::new(taken)
    }

    /// Waits for another line, and returns whether there was one.
    fn refill(&self) -> bool {
        let Streams::Live { read_line, .. } = self.streams else { return false };
        self.input.replace(read_line());
        self.position.set(0);
        !self.input.borrow().is_empty()
    }
}

/// Stands for a value of any type, and faults at a place in the program.
#[cold]
pub fn fail_at<T>(tree: &Tree, node: Node, message: Symbol) -> T {
    let location = tree.sources().locate(tree.span(node));
    Fault::spec(message.as_str()).at(Site::new(&location.file, location.line, location.column)).raise()
}

pub fn no_main() -> Fault {
    Fault::spec("the spec has no `main`, so there is nothing to run")
        .help("`main = e` says what a program means; `rabbit solve` prints a spec's values")
}
