//! Values that someone printed: `stated` lines, and the examples of definitions.

use super::arithmetic::comparable;
use super::program::{Claim, Code, Node, Op, Stated, Statement, Tolerance};
use super::types::Type;
use super::{Checker, Home};
use crate::diagnostics::catalogue::check as say;
use crate::name::Name;
use crate::source::Span;
use crate::syntax::ast::{self, Comparison, Expr, ExprKind, RecordPart};
use crate::value::Value;

pub struct ExampleCode {
    pub call: Code,
    /// Each expected value, with the way to it through the result.
    pub claims: Vec<(Vec<Turn>, Claim)>,
    pub fails: bool,
    pub warns: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Turn {
    Field(Name),
    /// An item's index, and how many there must be.
    Item(usize, usize),
}

impl Checker {
    pub(super) fn stated(&mut self, stated: &ast::Stated, earlier: &[Statement]) -> Option<Stated> {
        let (target, step, ty) = self.inner_step(&stated.target, earlier).unwrap_or_else(|| {
            let target = self.code(&Home::Sheet, |checker| checker.expression(&stated.target, None));
            let ty = target.body.ty.clone();
            (target, None, ty)
        });
        let claim = self.claim(&stated.value, stated.tolerance.as_ref(), &ty)?;
        Some(Stated { name: stated.target.span.quote(), target, step, claim, caption: stated.caption.clone() })
    }

    fn claim(&mut self, value: &Expr, tolerance: Option<&Expr>, actual: &Type) -> Option<Claim> {
        let mut node = self.expression(value, None);
        if let Err(fault) = comparable(Comparison::Equal, actual, &node.ty) {
            self.report(fault.at(&value.span));
            return None;
        }
        if let (Type::Choice(_), Type::Text(_)) = (actual, &node.ty) {
            node = self.conform(node, actual, || "").0;
        }
        let tolerance = tolerance.and_then(|tolerance| self.tolerance(tolerance, actual));
        match node.op {
            Op::Literal(si, digits) => {
                Some(Claim { value: Value::Number(si), ty: node.ty, digits: Some(digits), tolerance })
            }
            Op::Constant(value) => Some(Claim { value, ty: node.ty, digits: None, tolerance }),
            _ => {
                self.report(say::stated_not_literal().at(&value.span));
                None
            }
        }
    }

    /// Per cent is always relative. In degrees Celsius a tolerance is a difference.
    fn tolerance(&mut self, tolerance: &Expr, actual: &Type) -> Option<Tolerance> {
        let Node { op: Op::Literal(size, _), ty, span } = self.expression(tolerance, None) else { return None };
        let unit = ty.unit()?;
        if ty == Type::spelt("%") {
            return Some(Tolerance::Relative(size));
        }
        let wanted = actual.unit().map_or(Type::Unknown, |unit| {
            if unit.is_celsius() { Type::spelt("K") } else { Type::number(unit.clone()) }
        });
        let (size, ty) = if unit.is_celsius() { (unit.in_unit(size), Type::spelt("K")) } else { (size, ty.clone()) };
        if let Err(fault) = super::fit::fit(&ty, &wanted) {
            self.report(fault.at(&span));
        }
        Some(Tolerance::Absolute(size))
    }

    pub fn example(&mut self, example: &ast::Example, home: &Home) -> ExampleCode {
        let call = self.code(home, |checker| checker.expression(&example.call, None));
        let mut claims = Vec::new();
        if let Some(expected) = &example.expected {
            self.within(home, |checker| {
                checker.claims(expected, example.tolerance.as_ref(), &call.body.ty, &mut Vec::new(), &mut claims)
            });
        }
        ExampleCode { call, claims, fails: example.fails, warns: example.warns, span: example.span.clone() }
    }

    /// An expected record names only the fields that it cares about.
    fn claims(
        &mut self,
        expected: &Expr,
        tolerance: Option<&Expr>,
        actual: &Type,
        way: &mut Vec<Turn>,
        claims: &mut Vec<(Vec<Turn>, Claim)>,
    ) {
        let parts: Vec<(Turn, &Expr, Type)> = match (&expected.kind, actual) {
            (ExprKind::List(items), Type::List(item)) if !items.is_empty() => items
                .iter()
                .enumerate()
                .map(|(index, value)| (Turn::Item(index, items.len()), value, (**item).clone()))
                .collect(),
            (ExprKind::Record(parts), Type::Record(_)) => parts
                .iter()
                .map(|part| match part {
                    RecordPart::Field { name, value, .. } => match actual.field(name.name) {
                        Some(field) => (Turn::Field(name.name), value, field.ty.clone()),
                        None => {
                            (Turn::Field(name.name), value, self.fail(say::unknown_field(name.name), &name.span).ty)
                        }
                    },
                    RecordPart::Spread(value) => {
                        (Turn::Item(0, 0), value, self.fail(say::stated_not_literal(), &value.span).ty)
                    }
                })
                .collect(),
            (_, Type::Unknown) => return,
            _ => return claims.extend(self.claim(expected, tolerance, actual).map(|claim| (way.clone(), claim))),
        };
        for (turn, value, ty) in parts {
            way.push(turn);
            self.claims(value, tolerance, &ty, way, claims);
            way.pop();
        }
    }
}
