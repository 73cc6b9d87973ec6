//! What lasts for one call of a script: its host, what it has spent, and what it has to say.
//!
//! rhai's functions cannot borrow, so the session waits for them on a stack of this thread. A script may call the
//! library, and the library a script; the inner session then draws on what the outer one has left.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::sync::Arc;

use super::faults::{self, Thrown};
use super::{Plain, memory};
use crate::diagnostics::{Diagnostic, catalogue::common, catalogue::plugin as say};
use crate::limits;
use crate::source::{Source, Span};
use crate::units::Unit;

/// The world outside a script. During a trial of a solver, it is to raise no warnings.
pub trait Host: Any {
    fn library(&mut self, link: usize, arguments: Vec<Plain>, is_trial: bool) -> Result<Plain, Diagnostic>;

    fn function(
        &mut self,
        handle: &(dyn Any + Send + Sync),
        arguments: Vec<Plain>,
        is_trial: bool,
    ) -> Result<Plain, Diagnostic>;
}

/// For the top level of a script, which runs before anything is checked.
pub struct NoHost;

impl Host for NoHost {
    fn library(&mut self, _: usize, _: Vec<Plain>, _: bool) -> Result<Plain, Diagnostic> {
        Err(say::library_at_top_level())
    }

    fn function(&mut self, _: &(dyn Any + Send + Sync), _: Vec<Plain>, _: bool) -> Result<Plain, Diagnostic> {
        Err(say::library_at_top_level())
    }
}

#[derive(Default)]
pub struct Notes {
    pub steps: Vec<ScriptStep>,
    pub warnings: Vec<Diagnostic>,
    pub operations: u64,
}

pub struct ScriptStep {
    pub name: String,
    pub value: Plain,
    pub unit: Unit,
    pub caption: Option<String>,
    pub span: Span,
}

pub struct Session {
    source: Arc<Source>,
    host: Option<Box<dyn Host>>,
    pub notes: Notes,
    pub is_trial: bool,
    /// The loop or function entered last. rhai gives no line for a limit.
    pub line: usize,
}

thread_local! {
    static SESSIONS: RefCell<Vec<Session>> = const { RefCell::new(Vec::new()) };
    static OPERATIONS: Cell<u64> = const { Cell::new(0) };
    static COPIED: Cell<usize> = const { Cell::new(0) };
}

impl Session {
    pub fn span(&self, line: Option<usize>) -> Span {
        faults::line_span(&self.source, line.unwrap_or(self.line))
    }
}

pub fn with<T>(work: impl FnOnce(&mut Session) -> T) -> Option<T> {
    SESSIONS.with_borrow_mut(|sessions| sessions.last_mut().map(work))
}

pub fn run<T>(
    source: &Arc<Source>,
    host: Box<dyn Host>,
    work: impl FnOnce() -> Result<T, Thrown>,
) -> (Result<T, Diagnostic>, Box<dyn Host>, Notes) {
    let depth = SESSIONS.with_borrow(Vec::len);
    if depth >= limits::SCRIPT_DEPTH || !crate::stack::has_room() {
        return (Err(common::limit(say::call_depth(), limits::SCRIPT_DEPTH)), host, Notes::default());
    }
    if depth == 0 {
        OPERATIONS.set(0);
        COPIED.set(0);
        memory::open();
    }
    memory::excuse_host();
    let session =
        Session { source: source.clone(), host: Some(host), notes: Notes::default(), is_trial: false, line: 1 };
    SESSIONS.with_borrow_mut(|sessions| sessions.push(session));
    let result = work();
    let session = SESSIONS.with_borrow_mut(Vec::pop);
    let (host, mut notes, line) =
        session.map_or((None, Notes::default(), 1), |done| (done.host, done.notes, done.line));
    let result = result.map_err(|error| faults::of_running(&error, source, line));
    if depth == 0 {
        notes.operations = OPERATIONS.get() + COPIED.get() as u64 / 10 + memory::turnover() / 500;
        memory::close();
    }
    (result, host.unwrap_or_else(|| Box::new(NoHost)), notes)
}

/// The host leaves the stack while it works, since it may start another session.
pub fn ask(question: impl FnOnce(&mut dyn Host, bool) -> Result<Plain, Diagnostic>) -> Result<Plain, Diagnostic> {
    let (host, is_trial) = with(|session| (session.host.take(), session.is_trial)).unwrap_or_default();
    let mut host = host.unwrap_or_else(|| Box::new(NoHost));
    memory::turnover();
    let answer = question(host.as_mut(), is_trial);
    memory::excuse_host();
    with(|session| session.host = Some(host));
    answer
}

pub fn count_operations(count: u64) -> Result<(), Diagnostic> {
    OPERATIONS.set(OPERATIONS.get() + count);
    if OPERATIONS.get() > limits::SCRIPT_OPERATIONS {
        return Err(common::limit(say::operations(), limits::SCRIPT_OPERATIONS).with_help(say::endless_loop()));
    }
    memory::check()
}

/// One operation can copy a whole array, so operations alone do not bound the time.
pub fn count_copied(items: usize) -> Result<(), Diagnostic> {
    COPIED.set(COPIED.get().saturating_add(items));
    if COPIED.get() > limits::SCRIPT_COPIED_ITEMS {
        return Err(common::limit(say::copied_items(), limits::SCRIPT_COPIED_ITEMS));
    }
    Ok(())
}

pub fn uncount_copied(items: usize) {
    COPIED.set(COPIED.get().saturating_sub(items));
}
