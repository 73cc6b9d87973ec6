//! Steps whose value is a record: its fields, the ends of a range, and objects such as a section.

use std::sync::{Arc, LazyLock};

use super::Builder;
use super::calls::{is_literal, result_label, unwrapped};
use super::names::{Known, Named, Work, bits};
use super::steps::{Target, equals};
use crate::check::types::{Label, Type};
use crate::diagnostics::catalogue::report as words;
use crate::eval::Datum;
use crate::eval::trace::{Call, Formula, Shape, Step};
use crate::report::document::{Block, Equation, Math};
use crate::report::export::linear;
use crate::report::formula::separator;
use crate::syntax::ast::{self, Look};
use crate::text::Lang;

/// The ends of a range: the field, the subscript, and the caption.
static ENDS: LazyLock<[(&str, &str, Label); 2]> = LazyLock::new(|| {
    let label =
        |name, meaning| Label { term: Some(Arc::new(ast::Term { symbol: None, meaning })), ..Label::plain(name) };
    [("low", "min", label("low", words::lower_end())), ("high", "max", label("high", words::upper_end()))]
});

fn declared_field<'t>(work: &Work<'t>, label: &Label) -> Option<&'t Type> {
    Some(&work.empirical?.field(label.name)?.ty)
}

impl<'t> Builder<'t> {
    /// A line of an empirical formula holds a bare number, unless it is returned as a field and so has a unit.
    pub(super) fn returned_line(&mut self, step: &'t Step, result: &Formula, work: &Work<'t>) -> Option<()> {
        let Shape::Record(fields) = &result.shape else { return None };
        let is_it = |formula: &Formula| matches!(formula.shape, Shape::Name { step: Some(id), .. } if id == step.id);
        let (label, _) =
            fields.iter().find(|(_, formula)| is_it(formula) && !step.look.hidden && !step.label.name.is_private())?;
        let ty = declared_field(work, label.as_ref()?)?;
        let value = &Datum::number(ty.unit()?.to_si(step.value.as_ref()?.value.as_number()?), ty);
        let symbol = self.inner_symbol(&step.label, value);
        let target = Target { symbol, label: Some(&step.label), is_hoisted: false, value, look: step.look };
        let named = self.step_within(Some(ty), target, &step.formula);
        self.remember(step.id, Known::Named(named));
        Some(())
    }

    pub(super) fn fields(&mut self, fields: &'t [(Option<Label>, Formula)], record: &Datum, work: &Work<'t>) {
        for (label, formula) in fields {
            match label {
                Some(label)
                    if !label.name.is_private()
                        && !matches!(
                            unwrapped(formula).shape,
                            Shape::Name { .. } | Shape::Field(..) | Shape::Constant
                        ) =>
                {
                    let whole = record.field(&label.name);
                    let target = Target {
                        symbol: self.inner_symbol(label, &whole),
                        label: Some(label),
                        is_hoisted: false,
                        value: &whole,
                        look: Look::default(),
                    };
                    self.step_within(declared_field(work, label), target, formula);
                }
                None if !matches!(formula.shape, Shape::Name { .. }) => drop(self.term(formula, &mut Work::default())),
                _ => {}
            }
        }
    }

    /// A range is worked out by its ends; its middle goes without saying.
    pub(super) fn ends(&mut self, fields: &'t [(Option<Label>, Formula)], range: &Target<'t, '_>, work: &Work<'t>) {
        for (name, suffix, label) in ENDS.iter() {
            let is_end = |label: &Option<Label>| label.as_ref().is_some_and(|label| label.name.as_str() == *name);
            let Some((_, formula)) = fields.iter().find(|(label, formula)| is_end(label) && !is_literal(formula))
            else {
                continue;
            };
            let value = &range.value.field(name);
            let symbol = Math::name(format!("{}_{suffix}", linear::text(&range.symbol)));
            let target = Target { symbol, label: Some(label), is_hoisted: false, value, look: range.look };
            self.step_within(declared_field(work, label), target, formula);
        }
    }

    /// A section or the like: what it was made from says more than what it holds.
    pub(super) fn object(&mut self, target: &Target<'t, '_>, call: &'t Call) -> Named<'t> {
        let mut work = Work { entries: call.entry.iter().collect(), ..Work::default() };
        self.bind(call, false, &mut work);
        let mut parts = Vec::new();
        for argument in &call.arguments {
            // The formulas that use it later go by its own symbols.
            let (own, mut aside) = (self.named(&argument.label, argument.value.as_ref()), Work::default());
            let given = self.arguments_line([argument].into_iter(), &mut aside);
            let Some(symbol) = given.items().first() else { continue };
            if *symbol == own.symbol || bits(argument.value.as_ref()).is_none() {
                work.mentions.extend(aside.mentions);
                parts.push(given);
            } else {
                parts.push(equals([own.symbol.clone(), given]));
                self.mention(own, argument.value.as_ref(), &mut work);
            }
        }
        let parts = Math::joined(parts, &separator(Lang::Ru));
        if parts.is_empty() {
            return self.unshown(target);
        }
        let label = target.label.filter(|label| label.meaning().is_some()).or(result_label(call));
        let lead = self.lead(&Target { label, ..target.clone() }, &work, Vec::new());
        let mut equation = Equation { lead, math: parts, ..Equation::default() };
        equation.legend = self.legend(&work);
        self.blocks.push(Block::Equation(equation));
        self.unshown(target)
    }
}
