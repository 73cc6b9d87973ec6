//! Values on their way into and out of a script, where numbers are bare and in the declared units.

use std::sync::Arc;

use chrono::{Datelike, NaiveDate};

use crate::check::program::Script;
use crate::check::types::{Field, Signature, Type};
use crate::diagnostics::{catalogue::check, catalogue::plugin as say, suggest};
use crate::eval::Eval;
use crate::plugin::Plain;
use crate::text::Text;
use crate::value::{Closure, Opaque, Value};

const DATE_PARTS: [&str; 3] = ["year", "month", "day"];

pub struct SheetFunction {
    pub value: Value,
    pub signature: Arc<Signature>,
}

pub fn to_script(value: &Value, ty: &Type) -> Plain {
    match (value, ty) {
        (Value::Number(si), _) => Plain::Number(ty.unit().map_or(*si, |unit| unit.in_unit(*si))),
        (Value::Bool(truth), _) => Plain::Bool(*truth),
        // One spelling, so that a result does not depend on the language of the report.
        (Value::Text(text), _) => Plain::Text(text.en.to_string()),
        (Value::Date(date), _) => {
            let parts = [f64::from(date.year()), f64::from(date.month()), f64::from(date.day())];
            Plain::Record(DATE_PARTS.map(str::to_owned).into_iter().zip(parts.map(Plain::Number)).collect())
        }
        (Value::List(items), _) => Plain::List(items.iter().map(|item| to_script(item, ty.item())).collect()),
        (Value::Record(_), Type::Record(fields)) => {
            let field =
                |field: &Field| (field.label.name.to_string(), to_script(value.field(field.label.name), &field.ty));
            Plain::Record(fields.iter().map(field).collect())
        }
        (Value::Function(_), Type::Function(signature)) => {
            let function = SheetFunction { value: value.clone(), signature: signature.clone() };
            Plain::host_function(Arc::new(function), signature.parameters.len())
        }
        _ => Plain::Gap,
    }
}

pub fn from_script(plain: Plain, ty: &Type, script: &Script) -> Eval<Value> {
    let refusal = |plain: &Plain| say::wrong_value(ty, plain.describe());
    match (plain, ty) {
        (Plain::Gap, _) => Ok(Value::NONE),
        (Plain::Number(number), Type::Number(unit, _)) if unit.to_si(number).is_finite() => {
            Ok(Value::Number(unit.to_si(number)))
        }
        (Plain::Bool(truth), Type::Bool) => Ok(Value::Bool(truth)),
        (Plain::Text(text), Type::Text(_)) => Ok(Value::text(Text::same(text))),
        (Plain::Text(text), Type::Choice(options)) => options.choose(&Text::same(text)).cloned().map(Value::text),
        (Plain::List(items), Type::List(item)) => {
            let convert =
                |(index, plain)| from_script(plain, item, script).map_err(|fault| fault.about(say::item(index)));
            items.into_iter().enumerate().map(convert).collect::<Eval<Vec<_>>>().map(Value::list)
        }
        (Plain::Record(given), Type::Record(fields)) => record(given, fields, ty, script),
        (plain, Type::Date) => date(&plain).map(Value::Date).ok_or_else(|| refusal(&plain)),
        (Plain::Function(callback), Type::Function(signature)) => {
            let wrapper = script.wrappers.iter().find(|(known, _)| known == signature);
            let &(_, function) = wrapper.ok_or_else(|| say::wrong_value(ty, say::a_function()))?;
            let captured = [Value::Opaque(Arc::new(Opaque(Box::new(callback))))].into_iter().collect();
            Ok(Value::Function(Arc::new(Closure { function, captured })))
        }
        (plain, _) => Err(refusal(&plain)),
    }
}

fn record(mut given: Vec<(String, Plain)>, fields: &[Field], ty: &Type, script: &Script) -> Eval<Value> {
    let mut values = Vec::new();
    for field in fields {
        let name = field.label.name;
        let value = match given.iter().position(|(key, _)| key == name.as_str()) {
            Some(at) => from_script(given.swap_remove(at).1, &field.ty, script).map_err(|fault| fault.about(name))?,
            None => {
                // An optional field with a slip in its name would silently count as not given.
                let strangers = given
                    .iter()
                    .map(|(key, _)| key)
                    .filter(|key| ty.fields().iter().all(|known| known.label.name.as_str() != *key));
                match strangers.into_iter().find(|key| suggest::is_slip(key, &name)) {
                    None if field.is_optional => Value::NONE,
                    slip => {
                        return Err(
                            say::missing_field(name).with_help(slip.map(|other| check::rename_field(other, name)))
                        );
                    }
                }
            }
        };
        values.push((name, value));
    }
    Ok(Value::Record(Arc::new(values.into_iter().collect())))
}

fn date(plain: &Plain) -> Option<NaiveDate> {
    let Plain::Record(fields) = plain else { return None };
    let [year, month, day] = DATE_PARTS.map(|part| match fields.iter().find(|(key, _)| key == part) {
        Some((_, Plain::Number(number))) if number.fract() == 0.0 && *number > 0.0 => Some(*number as u32),
        _ => None,
    });
    NaiveDate::from_ymd_opt(year?.try_into().ok()?, month?, day?)
}
