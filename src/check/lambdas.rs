//! Functions as values.

use std::sync::Arc;

use super::fit::{fit, join};
use super::program::{Code, Function, Node, Op};
use super::types::{Field, Label, Origin, Signature, Type};
use super::{Checker, Item};
use crate::diagnostics::catalogue::check as say;
use crate::source::Span;
use crate::syntax::ast::{About, Binding, Body, Definition, Expr, ExprKind, FunctionKind, Ident, Parameter};

pub fn function_type(parameters: &[(&str, &Type)], result: Type) -> Type {
    let parameters = parameters.iter().map(|&(name, ty)| Field::new(Label::plain(name), ty.clone())).collect();
    Type::Function(Arc::new(Signature { parameters, result }))
}

pub fn result_of(function: &Type) -> Type {
    if let Type::Function(signature) = function { signature.result.clone() } else { Type::Unknown }
}

impl Checker {
    pub(super) fn lambda(&mut self, parameters: &[Parameter], body: &Expr, hint: Option<&Type>, span: &Span) -> Node {
        let wanted = if let Some(Type::Function(signature)) = hint { Some(signature) } else { None };
        if let Some(hint) = hint.filter(|_| wanted.is_some_and(|wanted| wanted.parameters.len() != parameters.len())) {
            return self.fail(say::lambda_parameters(parameters.len(), hint), span);
        }
        self.refuse_repeats(parameters.iter().map(|parameter| &parameter.name));
        let mut fields = Vec::new();
        for (index, parameter) in parameters.iter().enumerate() {
            let mut field = self.declared_parameter(parameter, &[]);
            match wanted.map(|wanted| &wanted.parameters[index]) {
                Some(given) => {
                    field.ty =
                        fit(&given.ty, &field.ty).unwrap_or_else(|fault| self.fail(fault, &parameter.name.span).ty);
                    field.label.term = field.label.term.or(given.label.term.clone());
                }
                None if field.ty.has_unknown() && !self.scope.is_lenient => {
                    self.report(say::untyped_lambda(parameter.name.name).at(&parameter.name.span));
                }
                None => {}
            }
            fields.push(field);
        }
        self.scope.open_frame();
        for field in &fields {
            self.scope.bind(field.label.clone(), field.ty.clone());
        }
        let declared = wanted.map_or(&Type::Unknown, |wanted| &wanted.result);
        let body = self.expression(body, Some(declared));
        let (body, result) = self.conform(body, declared, || say::result_of(span.quote()));
        let frame = self.scope.close_frame();
        let (outer, captures) = frame.captures.into_iter().unzip();
        let defaults = fields.iter().map(|_| None).collect();
        let function = self.add_function(Function {
            defaults,
            captures,
            result: result.clone(),
            ..Function::of(Code { slots: frame.slots, body })
        });
        self.sized(
            Op::Lambda(function, outer),
            Type::Function(Arc::new(Signature { parameters: fields, result })),
            span,
        )
    }

    /// A named function as a value is the lambda that calls it, so its defaults and its `any` keep working.
    pub(super) fn function_value(&mut self, item: &Item, name: &Expr, hint: Option<&Type>) -> Node {
        let wanted = match (hint, item) {
            (Some(wanted @ Type::Function(_)), _) => wanted.clone(),
            (_, Item::Callable(callable)) if !self.parameters(*callable).iter().any(|field| field.ty.has_unknown()) => {
                let parameters =
                    self.parameters(*callable).iter().filter(|field| !field.is_optional).cloned().collect();
                Type::Function(Arc::new(Signature { parameters, result: Type::Unknown }))
            }
            _ if self.scope.is_lenient => return Node::broken(&name.span),
            _ => return self.fail(say::needs_arguments(name.span.quote()), &name.span),
        };
        let Type::Function(signature) = &wanted else { return Node::broken(&name.span) };
        let names: Vec<Ident> = signature
            .parameters
            .iter()
            .map(|field| Ident { name: field.label.name, span: name.span.clone() })
            .collect();
        let call = name.clone().applied_to(names.iter().map(Expr::name).collect());
        self.lambda(&names.into_iter().map(Parameter::untyped).collect::<Vec<_>>(), &call, Some(&wanted), &name.span)
    }

    /// At the top level, `f = x => …` is `fn f(x) = …`, which is checked for each use.
    pub(super) fn lambda_as_definition(&self, binding: &Binding) -> Option<Arc<Definition>> {
        let ExprKind::Lambda(parameters, body) = &binding.value.kind else { return None };
        (!binding.is_input).then(|| {
            Arc::new(Definition {
                name: binding.name.clone(),
                parameters: parameters.clone(),
                result: None,
                body: Body::Function { kind: FunctionKind::Formula, value: (**body).clone() },
                about: About { title: binding.caption.clone(), look: binding.look, ..About::default() },
                span: binding.name.span.to(&binding.value.span),
            })
        })
    }

    /// Checks the function of `fold`, `scan` or `march`, whose result is its next first argument.
    /// A start of `0`, `none` or `[]` learns its unit from that result.
    pub(super) fn step_function(&mut self, function: &Expr, start: &Type, item: Option<&Type>) -> (Node, Type) {
        const PASSES: usize = 4;
        let is_open = |part: &Type| matches!(part, Type::Nothing | Type::Number(_, Origin::Zero));
        let mut state = start.computed();
        let mut assumed = state.map(&|part| if is_open(part) { Type::Unknown } else { part.clone() });
        for _ in 0..PASSES {
            let parameters: Vec<_> = [("state", &assumed)].into_iter().chain(item.map(|item| ("item", item))).collect();
            let errors = self.errors;
            let node = self.expect(function, &function_type(&parameters, Type::Unknown), say::step_function);
            let result = result_of(&node.ty);
            let lacking = state
                .fields()
                .iter()
                .find(|field| matches!(result, Type::Record(_)) && result.field(field.label.name).is_none());
            let next = match lacking {
                Some(field) => Err(say::missing_field(field.label.name, &state)),
                None => join(&state, &result.computed()),
            };
            match next.map(|next| only_fields_of(&state, next)) {
                Ok(next) if next == assumed || self.errors > errors => {
                    return (node, join(&result, &next).unwrap_or(next));
                }
                Ok(next) => (state, assumed) = (next.clone(), next),
                Err(fault) => return (self.fail(fault.about(say::start_and_step()), &function.span), Type::Unknown),
            }
        }
        (self.fail(say::unsettled_state(), &function.span), Type::Unknown)
    }
}

/// A step may add fields to its row; only those of the start carry over.
fn only_fields_of(start: &Type, row: Type) -> Type {
    match (start, &row) {
        (Type::Record(_), Type::Record(fields)) => {
            Type::Record(fields.iter().filter(|field| start.field(field.label.name).is_some()).cloned().collect())
        }
        _ => row,
    }
}
