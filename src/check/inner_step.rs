//! `stated r.A = …`, where `A` is no field of `r` but a step of the method that computed it.

use std::sync::Arc;

use super::program::{Code, InnerStep, Node, Op, Slot, Statement, StatementKind};
use super::types::Type;
use super::{Checker, Home, Item};
use crate::diagnostics::catalogue::{audit as say, check};
use crate::diagnostics::suggest;
use crate::library::Entry;
use crate::syntax::ast::{Expr, ExprKind, Ident, Path};

impl Checker {
    /// The code of the sheet's name, the step and its type. `None` when the target is an ordinary expression.
    pub(super) fn inner_step(
        &mut self,
        target: &Expr,
        earlier: &[Statement],
    ) -> Option<(Code, Option<InnerStep>, Type)> {
        let (mut base, mut names) = (target, Vec::<&Ident>::new());
        while let ExprKind::Field(record, name) = &base.kind {
            names.insert(0, name);
            base = record;
        }
        let (ExprKind::Path(Path { module: None, name: owner }), Some((name, fields))) =
            (&base.kind, names.split_first())
        else {
            return None;
        };
        let Some(&(Item::Global(slot), _)) = self.sheet.items.get(&owner.name) else { return None };
        let own = self.program.globals[slot].ty.clone();
        if own.leaf().field(name.name).is_some() || own == Type::Unknown {
            return None;
        }
        let steps = self.steps_under(earlier.iter().rev().find_map(|statement| match &statement.kind {
            StatementKind::Bind { slot: bound, code, .. } if *bound == slot => Some(&code.body),
            _ => None,
        })?);
        let code = self.code(&Home::Sheet, |checker| checker.expression(base, None));
        let Some((entry, step)) = steps.iter().find(|(_, step)| step.label.name == name.name) else {
            let known =
                own.fields().iter().map(|field| field.label.name).chain(steps.iter().map(|(_, step)| step.label.name));
            self.report(
                say::no_such_step(owner.name, name.name).with_help(suggest::near(&name.name, known)).at(&name.span),
            );
            return Some((code, None, Type::Unknown));
        };
        let ty = fields.iter().fold(step.ty.clone(), |ty, field| match ty.field(field.name) {
            Some(found) => found.ty.clone(),
            None if ty == Type::Unknown => ty,
            None => self.fail(check::unknown_field(field.name), &field.span).ty,
        });
        let fields = fields.iter().map(|field| field.name).collect();
        Some((code, Some(InnerStep { entry: entry.clone(), name: name.name, fields }), ty))
    }

    /// The steps of the definitions that a formula calls, then of those that they call, and so on.
    fn steps_under(&self, formula: &Node) -> Vec<(Arc<Entry>, Slot)> {
        let (mut steps, mut seen, mut level) = (Vec::new(), vec![false; self.program.functions.len()], vec![formula]);
        while !level.is_empty() {
            let mut next = Vec::new();
            for node in level {
                next.extend(node.children());
                if let Op::Call(index, _) = node.op
                    && !std::mem::replace(&mut seen[index], true)
                {
                    let function = &self.program.functions[index];
                    next.push(&function.code.body);
                    if let Some(entry) = &function.entry {
                        steps.extend(function.code.slots.iter().map(|slot| (entry.clone(), slot.clone())));
                    }
                }
            }
            level = next;
        }
        steps
    }
}
