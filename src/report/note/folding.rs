//! Decides how much of what lies behind a step is shown. The deeper it lies, the shorter it must be.

use super::behind::Found;
use super::memory::{Fact, Moment, identity};
use super::names::Work;
use super::phrasing::sentence;
use super::steps::Target;
use super::{Builder, Medium};
use crate::diagnostics::catalogue::report as words;
use crate::eval::trace::{Formula, Shape, Step};
use crate::report::document::{Block, Equation, Inline, Math};
use crate::report::formula::separator;
use crate::syntax::ast::Look;
use crate::text::{Lang, Text};
use crate::value::Value;

/// The most equations that a method shows, by the number of methods around it.
const METHOD_ROOM: [usize; 4] = [400, 40, 14, 5];
/// The same for the steps of a plain function.
const FUNCTION_ROOM: [usize; 4] = [60, 12, 6, 3];
/// And for the check of a root.
const CHECK_ROOM: [usize; 2] = [14, 1];
/// A definition that was already unfolded in this statement is unfolded again only if it is this short.
const REPEAT_ROOM: usize = 2;

/// The blocks written since it was opened.
pub struct Unfolding {
    start: usize,
    first_found: usize,
    moment: Moment,
    is_titled: bool,
    /// `@fold` or `@unfold`.
    pub setting: Option<bool>,
}

fn room(table: &[usize], depth: usize) -> usize {
    table[depth.min(table.len() - 1)]
}

impl<'t> Builder<'t> {
    pub(super) fn unfold(&mut self, is_titled: bool) -> Unfolding {
        self.depth += usize::from(is_titled);
        let (start, first_found) = (self.blocks.len(), self.found.len());
        Unfolding { start, first_found, moment: self.memory.now(), is_titled, setting: None }
    }

    /// Closes the steps behind a target. Returns whether the reader sees any.
    pub(super) fn fold(&mut self, unfolding: Unfolding, target: &Target<'t, '_>, work: &mut Work<'t>) -> bool {
        self.depth -= usize::from(unfolding.is_titled);
        let length = visible(&self.blocks[unfolding.start..]);
        if length == 0 && (self.blocks.len() == unfolding.start || !unfolding.is_titled) {
            return false;
        }
        let unfolded = work.entries.first().map(|entry| Fact::Unfolded(identity(entry), self.memory.statement));
        let is_repeat = unfolded.as_ref().is_some_and(|fact| self.memory.knew(fact, unfolding.moment));
        let room = if is_repeat {
            REPEAT_ROOM
        } else {
            room(if unfolding.is_titled { &METHOD_ROOM } else { &FUNCTION_ROOM }, self.depth)
        };
        // What a sheet's own line needs is never hidden unasked.
        let folded = unfolding.setting.unwrap_or(length > room && !work.entries.is_empty());
        if folded {
            let mut summary = self.title(target, work);
            summary.push(Inline::Aside(format!(
                "{}{}",
                if summary.is_empty() { "" } else { " – " },
                words::folded_steps().get(self.lang)
            )));
            let found = self.group(&unfolding, summary, true);
            let is_users = self.nesting == 1 || work.entries.iter().any(|entry| !entry.in_library());
            work.behind = if unfolding.setting.is_some() && is_users { Vec::new() } else { found };
        } else if unfolding.is_titled {
            let method = Work { entries: work.entries.drain(..work.entries.len().min(1)).collect(), ..Work::default() };
            let strong = |inline| if let Inline::Text(text) = inline { Inline::Strong(text) } else { inline };
            let mut summary: Vec<Inline> = self.title(target, &method).into_iter().map(strong).collect();
            if summary.is_empty() {
                summary.extend(method.entries.iter().map(|entry| Inline::Strong(entry.name.clone())));
            }
            work.method = method.entries.first().copied();
            self.group(&unfolding, summary, false);
            method.entries.iter().for_each(|entry| self.remarks(entry));
        } else if let (Some(Block::Equation(first)), 1, Medium::Note) =
            (self.blocks.get_mut(unfolding.start), self.nesting, self.medium)
            && first.lead.is_empty()
            && self.proof.is_none()
        {
            // Or it would seem to stand under the caption of the step before. The library must bring its own.
            first.lead = vec![
                Inline::text(words::towards().get(self.lang)),
                Inline::Math(target.symbol.clone()),
                Inline::text(":"),
            ];
        }
        if let Some(fact) = unfolded.filter(|_| !folded) {
            self.memory.learn(fact, 0);
        }
        !folded && length > 0
    }

    /// The line that a method ends in belongs to its group.
    pub(super) fn enclose(&mut self, start: usize) {
        if matches!(self.blocks.get(start), Some(Block::Group { folded: false, .. })) {
            let rest = self.blocks.split_off(start + 1);
            if let Some(Block::Group { blocks, .. }) = self.blocks.last_mut() {
                blocks.extend(rest);
            }
        }
    }

    /// A check that is too long still shows the values at the root, and each of `sides` in numbers.
    pub(super) fn fold_check(&mut self, unfolding: Unfolding, summary: Vec<Inline>, sides: Vec<Math>) {
        self.depth -= 1;
        let length = visible(&self.blocks[unfolding.start..]);
        if length == 0 {
            return;
        }
        let folded = unfolding.setting.unwrap_or(length > room(&CHECK_ROOM, self.depth));
        let title =
            if folded { vec![Inline::Aside(sentence(words::folded_steps().get(self.lang)))] } else { summary.clone() };
        let found = self.group(&unfolding, title, folded);
        if !folded || unfolding.setting.is_some() && self.nesting == 1 {
            return;
        }
        let (mut lead, values) = (summary, self.values_behind(&found));
        if let Some(Inline::Text(opening)) = lead.first_mut() {
            lead[0] = Inline::Aside(std::mem::take(opening));
        }
        if !values.is_empty() {
            lead.extend([vec![Inline::text(words::at_which().get(self.lang))], values].concat());
        }
        lead.extend(self.is_note().then(|| Inline::text(if sides.is_empty() { "." } else { ":" })));
        self.blocks.push(if sides.is_empty() {
            Block::Paragraph(lead)
        } else {
            Block::Equation(Equation { lead, math: Math::joined(sides, &separator(Lang::Ru)), ..Equation::default() })
        });
    }

    /// The first step of a march, in which the state that it starts from is marked as the previous one.
    pub(super) fn first_step(&mut self, march: &'t Formula) {
        let Shape::Builtin { first: Some(first), .. } = &march.shape else { return };
        if let Shape::Call(step) = &first.shape {
            let is_state = |argument: &&Step| {
                matches!((&argument.formula.shape, argument.formula.raw()), (Shape::Constant, Value::Record(_)))
            };
            self.state = step.arguments.iter().find(is_state).map(|argument| argument.id);
        }
        self.first_item(Some(first), words::first_step());
    }

    /// The first row of a march or a list, worked out as a pattern for the rest.
    pub(super) fn first_item(&mut self, first: Option<&'t Formula>, title: Text) {
        let Some((formula, value)) = first.and_then(|formula| Some((formula, formula.value.as_ref()?))) else { return };
        let label = match &formula.shape {
            Shape::Call(call) => super::calls::result_label(call),
            _ if matches!(value.value, Value::Record(_)) => None,
            _ => return,
        };
        let unfolding = self.unfold(true);
        let symbol = match (label, self.goals.last()) {
            (Some(label), _) => self.inner_symbol(label, value),
            (None, Some((Math::Name(list), _))) => Math::name(format!("{list}_1")),
            _ => Math::name("x_1"),
        };
        self.nesting += 1;
        self.step(
            Target { symbol, label, is_hoisted: true, value, look: Look { folded: Some(false), ..Look::default() } },
            formula,
        );
        self.nesting -= 1;
        self.depth -= 1;
        let length = visible(&self.blocks[unfolding.start..]);
        if length > 0 {
            self.group(&unfolding, vec![Inline::text(title.get(self.lang))], length > room(&METHOD_ROOM, self.depth));
        }
        // Its values are of one item, and say nothing of the list.
        self.found.truncate(unfolding.first_found);
    }

    /// Gives the results of the steps that it has folded.
    fn group(&mut self, unfolding: &Unfolding, mut summary: Vec<Inline>, folded: bool) -> Vec<Found<'t>> {
        summary.extend((self.is_note() && !folded).then(|| Inline::text(":")));
        let mut blocks = self.blocks.split_off(unfolding.start);
        if folded {
            self.memory.wind_back(unfolding.moment);
            unnumber(&mut blocks);
        }
        self.blocks.push(Block::Group { summary, folded, blocks });
        if folded { self.found.split_off(unfolding.first_found.min(self.found.len())) } else { Vec::new() }
    }
}

fn visible(blocks: &[Block]) -> usize {
    let length = |block: &Block| match block {
        Block::Group { folded: false, blocks, .. } => visible(blocks),
        // A check in numbers belongs to its equation.
        Block::Equation(equation)
            if matches!(equation.lead.first(), Some(Inline::Aside(_))) && equation.anchor.is_none() =>
        {
            0
        }
        Block::Equation(_) | Block::Table(_) => 1,
        _ => 0,
    };
    blocks.iter().map(length).sum()
}

/// What is folded takes no numbers, so that they run on unbroken in every format.
fn unnumber(blocks: &mut [Block]) {
    for block in blocks {
        match block {
            Block::Equation(equation) => equation.number = None,
            Block::Table(table) => table.number = None,
            Block::Group { folded: false, blocks, .. } => unnumber(blocks),
            _ => {}
        }
    }
}
