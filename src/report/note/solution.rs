//! A step that `solve` gives.

use super::Builder;
use super::names::{Named, Work};
use super::steps::{Target, equals};
use crate::check::builtins::Primitive;
use crate::check::types::{Label, Type};
use crate::diagnostics::catalogue::report as words;
use crate::eval::Datum;
use crate::eval::trace::{Formula, Shape};
use crate::report::document::{Block, Equation, Inline, Math};
use crate::report::formula::Term;
use crate::syntax::ast::Look;

impl<'t> Builder<'t> {
    /// The equation with its root, and then both sides worked out at that root.
    pub(super) fn solution(
        &mut self,
        target: &Target<'t, '_>,
        unknown: &'t Label,
        sides: &'t [Formula; 2],
        whole: &'t Formula,
        mut work: Work<'t>,
    ) -> Named<'t> {
        let is_plain = matches!(target.symbol, Math::Name(_));
        self.unknowns.push((unknown.name, if is_plain { target.symbol.clone() } else { self.symbol(unknown) }));
        let (moment, start, found) = (self.memory.now(), self.blocks.len(), self.found.len());
        let mut aside = Work::default();
        let [left, right] = self.sides(sides, whole, &mut aside).map(|(term, _)| term.symbols(self.lang).math);
        self.blocks.truncate(start);
        self.found.truncate(found);
        self.memory.wind_back(moment);
        (work.mentions, work.is_equation) = (aside.mentions, true);

        let precision = self.precision(target.value, target.look, true);
        let root = self.value(target.value, Some(target.look));
        let math = Math::row([
            left,
            Math::Sign("="),
            right,
            Math::Sign("⇒"),
            target.symbol.clone(),
            Math::Sign("="),
            root.clone(),
        ]);
        let lead = self.lead(target, &work, vec![Inline::text(words::from_equation().get(self.lang))]);
        let before = self.blocks.len();
        let named = self.push_equation(
            target,
            lead,
            math,
            true,
            precision.digits(target.value.shown().unwrap_or_default()),
            &work,
        );
        // The reader has seen this very equation, and its check.
        if self.blocks.len() == before {
            self.unknowns.pop();
            return named;
        }

        let mut unfolding = self.unfold(true);
        unfolding.setting = target.look.folded;
        let (mut aside, mut in_numbers) = (Work::default(), Vec::new());
        let check_start = self.blocks.len();
        let terms = self.sides(sides, whole, &mut aside);
        // Both sides are given in the unit of the one that is known.
        let known = &sides[usize::from(matches!(terms[1].0, Term::Leaf(_)))];
        for (((term, empirical), side), name) in
            terms.into_iter().zip(sides).zip([words::left_side(), words::right_side()])
        {
            if let Some(value) = side.value.as_ref().filter(|_| !matches!(term, Term::Leaf(_))) {
                let is_alike = |known: &&Datum| known.unit().dimension() == value.unit().dimension();
                let value =
                    &Datum::new(value.value.clone(), &known.value.as_ref().filter(is_alike).unwrap_or(value).ty);
                let links = self.links(&term, value, self.precision(value, Look::default(), false), empirical);
                in_numbers.push(equals(links[usize::from(links.len() > 2)..].iter().cloned()));
                let math = equals(links);
                let mut lead = self.lead(&Target { label: None, ..target.clone() }, &aside, Vec::new());
                if lead.is_empty() && self.is_note() && (self.blocks.len() > check_start || in_numbers.len() > 1) {
                    lead.push(Inline::text(format!("{}:", name.get(self.lang))));
                }
                self.blocks.push(Block::Equation(Equation { lead, math, ..Equation::default() }));
                aside = Work::default();
            }
        }
        let summary =
            vec![Inline::text(words::at_root().get(self.lang)), Inline::Math(equals([target.symbol.clone(), root]))];
        self.fold_check(unfolding, summary, in_numbers);
        self.unknowns.pop();
        named
    }

    /// A side that is one call shows the callee's formula.
    fn sides(
        &mut self,
        sides: &'t [Formula; 2],
        whole: &'t Formula,
        work: &mut Work<'t>,
    ) -> [(Term, Option<&'t Type>); 2] {
        self.find_ambiguous(whole, None, work);
        sides.each_ref().map(|side| {
            let core = if ends_in_arithmetic(side) { self.peel(side, work) } else { side };
            self.find_ambiguous(core, None, work);
            (self.term(core, work), work.empirical.take())
        })
    }
}

fn ends_in_arithmetic(formula: &Formula) -> bool {
    match &formula.shape {
        Shape::Call(call) => call.result.as_ref().is_some_and(ends_in_arithmetic),
        Shape::Block(_, result) | Shape::Branch { taken: result, .. } => ends_in_arithmetic(result),
        Shape::Builtin { builtin, .. } => matches!(builtin.primitive, Primitive::Math(..)),
        shape => matches!(shape, Shape::Arithmetic(..)),
    }
}
