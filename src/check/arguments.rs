//! Matches arguments to parameters: by position, then by name.

use super::Checker;
use crate::diagnostics::{catalogue::check as say, suggest};
use crate::name::Name;
use crate::source::Span;
use crate::syntax::ast::{Arguments, Expr};
use crate::syntax::doubtful_comma;
use crate::text::Text;

impl Checker {
    /// An argument or `None` for each `(name, is_optional)`. After a fault, the arguments are still checked.
    pub(super) fn matched<'a>(
        &mut self,
        callee: &str,
        parameters: &[(Name, bool)],
        arguments: &'a Arguments,
        span: &Span,
    ) -> Option<Vec<Option<&'a Expr>>> {
        if let Some(comma) = arguments.doubtful_comma.as_ref().filter(|_| parameters.len() != 1) {
            self.report(doubtful_comma(comma));
            return None;
        }
        let errors = self.errors;
        let names: Vec<Name> = parameters.iter().map(|(name, _)| *name).collect();
        let listed = || say::parameters_are(callee, Text::join(&names, ", "));
        let (mut matched, mut after_named) = (vec![None; parameters.len()], false);
        for (position, argument) in arguments.items.iter().enumerate() {
            let index = match &argument.name {
                None if after_named => Err(say::position_after_name().at(&argument.value.span)),
                None if position >= names.len() => {
                    Err(say::too_many_arguments(callee, names.len()).at(&argument.value.span).with_help(listed()))
                }
                None => Ok(position),
                Some(given) => match names.iter().position(|name| *name == given.name) {
                    Some(index) if matched[index].is_some() => Err(say::given_twice(given.name).at(&given.span)),
                    Some(index) => Ok(index),
                    None => {
                        let help = Text::join(suggest::near(&given.name, &names).into_iter().chain([listed()]), " ");
                        Err(say::unknown_parameter(callee, given.name).at(&given.span).with_help(help))
                    }
                },
            };
            after_named |= argument.name.is_some();
            match index {
                Ok(index) => matched[index] = Some(&argument.value),
                Err(fault) => self.report(fault),
            }
        }
        let missing: Vec<Name> = parameters
            .iter()
            .zip(&matched)
            .filter(|((_, is_optional), given)| !is_optional && given.is_none())
            .map(|((name, _), _)| *name)
            .collect();
        if self.errors == errors && !missing.is_empty() {
            self.report(say::missing_arguments(callee, Text::join(missing, ", ")).at(span).with_help(listed()));
        }
        if self.errors > errors {
            self.check_loosely(arguments);
            return None;
        }
        Some(matched)
    }

    /// Finds the faults in the arguments of a call that is itself at fault.
    pub(super) fn check_loosely(&mut self, arguments: &Arguments) {
        let outer = std::mem::replace(&mut self.scope.is_lenient, true);
        for argument in &arguments.items {
            self.expression(&argument.value, None);
        }
        self.scope.is_lenient = outer;
    }
}
