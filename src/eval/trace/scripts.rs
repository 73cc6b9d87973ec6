//! Of a plugin's function, the trace has the steps that its script records.

use std::sync::Arc;

use super::amend::Site;
use super::tracer::Tracer;
use super::{Formula, Role, Shape};
use crate::check::program::{Node, ScriptCall, Slot};
use crate::check::types::{Label, Type};
use crate::eval::scripts::crossing::from_script;
use crate::eval::{Datum, Eval};
use crate::name::Name;
use crate::plugin::{Plain, ScriptStep};
use crate::syntax::ast::{Look, Term};
use crate::text::Text;
use crate::value::Value;

impl<'p> Tracer<'p> {
    pub(super) fn script(&mut self, call: &'p ScriptCall, node: &'p Node) -> Eval<(Shape, Option<Value>)> {
        if !self.is_live {
            return Ok((Shape::Constant, None));
        }
        let (value, recorded) = self.machine.script(call, node)?;
        let constant = |value, ty: &Type, span| Formula {
            shape: Shape::Constant,
            value: Some(Datum::new(value, ty)),
            span,
            site: Site::default(),
        };
        let mut steps = Vec::new();
        for ScriptStep { name, value, unit, caption, span } in recorded {
            let ty = match value {
                Plain::Bool(_) => Type::Bool,
                Plain::Text(_) => Type::Text(None),
                Plain::List(_) => Type::list(Type::number(unit)),
                _ => Type::number(unit),
            };
            let term = caption.map(|caption| Arc::new(Term { symbol: None, meaning: Text::bilingual(&caption) }));
            let formula = constant(from_script(value, &ty, &call.script)?, &ty, span);
            let slot = Slot { label: Label { name: Name::new(&name), term }, ty };
            steps.push(self.step(&slot, Role::Computed, formula, Look::default()));
        }
        Ok((Shape::Block(steps, Box::new(constant(value.clone(), &node.ty, node.span.clone()))), Some(value)))
    }
}
