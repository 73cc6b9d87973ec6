//! Calls a plugin's function, and answers the calls that it makes back.

pub mod crossing;

use std::any::Any;
use std::sync::Arc;

use super::machine::Machine;
use super::{Eval, faults};
use crate::check::program::{Function, Node, Script, ScriptCall};
use crate::check::types::Type;
use crate::diagnostics::{Diagnostic, catalogue::check, catalogue::plugin as say};
use crate::plugin::{Callback, Callee, Host, Plain, ScriptStep};
use crate::source::Span;
use crate::text::Text;
use crate::value::Value;
use crossing::{SheetFunction, from_script, to_script};

/// Evaluation steps charged for one operation of a script, which takes about that much longer.
const OPERATION_COST: usize = 50;

impl<'p> Machine<'p> {
    /// The arguments are the first slots of the current frame.
    pub(super) fn script(&mut self, call: &'p ScriptCall, node: &'p Node) -> Eval<(Value, Vec<ScriptStep>)> {
        let script = &call.script;
        let frame = &self.stack[self.base..];
        let arguments = frame.iter().zip(&call.parameters).map(|(value, ty)| to_script(value, ty)).collect();
        let captured = frame.get(call.parameters.len()).cloned();
        let callee = match (&call.function, &captured) {
            (Some(name), _) => Some(Callee::Named(name)),
            (None, Some(Value::Opaque(held))) => held.0.downcast_ref::<Callback>().map(Callee::Returned),
            _ => None,
        };
        let callee = callee.ok_or_else(|| faults::no_value(&Value::NONE, node))?;
        // Even a solver's trial counts as a use: a checker must see every plugin that a result depends on.
        if !std::mem::replace(&mut self.is_used[script.owner], true) {
            self.used.push(script.owner);
        }

        let functions = self.owned_functions.get_or_insert_with(|| self.functions.into()).clone();
        let host = Lent { machine: self.moved(&[]), functions, script: script.clone(), place: node.span.clone() };
        let (result, host, notes) = script.plugin.call(callee, arguments, Box::new(host));
        if let Ok(mut host) = (host as Box<dyn Any>).downcast::<Lent>() {
            *self = host.machine.moved(self.functions);
        }

        let placed = |fault: Diagnostic| located(fault, script, &node.span);
        for (index, warning) in notes.warnings.into_iter().enumerate() {
            // Each line of the script is a cause of its own, and the text of the script outlives the run.
            let cause = script.plugin.source.text.as_bytes().get(warning.span.as_ref().map_or(0, Span::start) + index);
            self.warn(cause.unwrap_or(&0), |_| placed(warning));
        }
        self.spend(notes.operations as usize * OPERATION_COST)?;
        let value = match result.map_err(placed)? {
            Plain::Gap if node.ty != Type::Nothing => Err(say::wrong_value(&node.ty, say::nothing())),
            plain => from_script(plain, &node.ty, script),
        };
        Ok((value.map_err(|fault| placed(fault.about(say::the_result())))?, notes.steps))
    }
}

/// Names the function and its line, once: by the innermost script that the fault passes through.
fn located(fault: Diagnostic, script: &Script, function: &Span) -> Diagnostic {
    let fault = fault.or_at(function);
    let source = &script.plugin.source;
    match fault.span.clone().filter(|place| Arc::ptr_eq(&place.source, source)) {
        Some(place) if !fault.message.en.contains(&format!("({}:", source.name)) => {
            fault.about(format!("{} ({}:{})", script.name, source.name, place.line()))
        }
        _ => fault,
    }
}

/// The machine while a script runs. rhai's functions cannot borrow, so this owns all that it needs.
struct Lent {
    machine: Machine<'static>,
    functions: Arc<[Arc<Function>]>,
    script: Arc<Script>,
    place: Span,
}

impl Lent {
    /// A script may catch the error and go on, so the machine is put right after one.
    fn work(&mut self, is_trial: bool, work: impl FnOnce(&mut Machine) -> Eval<Value>) -> Eval<Value> {
        let mut machine = self.machine.moved(&self.functions);
        let result = machine.recovering(|machine| if is_trial { machine.as_trial(work) } else { work(machine) });
        self.machine = machine.moved(&[]);
        result?
    }
}

impl Host for Lent {
    fn library(&mut self, link: usize, arguments: Vec<Plain>, is_trial: bool) -> Eval<Plain> {
        let script = self.script.clone();
        let (&index, link) = script.links.get(link).zip(script.plugin.links.get(link)).ok_or_else(say::long_path)?;
        let (function, call) = (self.functions[index].clone(), Node::broken(&link.module.to(&link.name)));
        let name = call.span.quote();
        let mut values = Vec::new();
        for (given, slot) in by_parameter(arguments, &function, &name)?.into_iter().zip(&function.code.slots) {
            let value = given.map(|given| from_script(given, &slot.ty, &script)).transpose();
            values.push(value.map_err(|fault| fault.about(check::parameter_of(slot.label.name, &name)))?);
        }
        let value = self.work(is_trial, |machine| machine.call_on(index, &values, &call))?;
        Ok(to_script(&value, &function.result))
    }

    fn function(&mut self, handle: &(dyn Any + Send + Sync), arguments: Vec<Plain>, is_trial: bool) -> Eval<Plain> {
        let SheetFunction { value, signature } = handle.downcast_ref().ok_or_else(say::long_path)?;
        let mut values = Vec::new();
        for (given, field) in arguments.into_iter().zip(&signature.parameters) {
            values.push(from_script(given, &field.ty, &self.script).map_err(|fault| fault.about(field.label.name))?);
        }
        values.resize(signature.parameters.len(), Value::NONE);
        let call = Node::broken(&self.place);
        Ok(to_script(&self.work(is_trial, |machine| machine.invoke(value, values, &call))?, &signature.result))
    }
}

/// One entry for each parameter. A last map holds arguments by name, unless its own parameter wants a record.
fn by_parameter(mut arguments: Vec<Plain>, function: &Function, name: &str) -> Eval<Vec<Option<Plain>>> {
    let parameters = &function.code.slots[..function.defaults.len()];
    let place_of = |key: &str| parameters.iter().position(|slot| slot.label.name.as_str() == key);
    let count = arguments.len();
    let names = || Text::join(parameters.iter().map(|slot| slot.label.name), ", ");
    let wants_record = |fields: &[(String, Plain)]| {
        let slot = parameters.get(count - 1).filter(|slot| matches!(slot.ty, Type::Record(_)));
        slot.is_some_and(|slot| !fields.iter().any(|(key, _)| key == slot.label.name.as_str()))
    };
    let named = match arguments.pop_if(|last| matches!(last, Plain::Record(fields) if !wants_record(fields))) {
        Some(Plain::Record(fields)) => fields,
        _ => Vec::new(),
    };
    let mut given: Vec<Option<Plain>> = arguments.into_iter().map(Some).collect();
    if given.len() > parameters.len() {
        return Err(say::argument_count(name, count, names()));
    }
    given.resize(parameters.len(), None);
    for (key, value) in named {
        let place = place_of(&key)
            .ok_or_else(|| check::unknown_parameter(name, &key).with_help(check::parameters_are(name, names())))?;
        if given[place].replace(value).is_some() {
            return Err(check::given_twice(key));
        }
    }
    let lacking = given
        .iter()
        .zip(&function.defaults)
        .zip(parameters)
        .filter(|((given, default), _)| given.is_none() && default.is_none());
    let lacking: Vec<_> = lacking.map(|(_, slot)| slot.label.name).collect();
    if lacking.is_empty() { Ok(given) } else { Err(check::missing_arguments(name, Text::join(lacking, ", "))) }
}
