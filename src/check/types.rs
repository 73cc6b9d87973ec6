//! What the checker knows of a value.

use std::sync::Arc;

use crate::diagnostics::catalogue::check as say;
use crate::library::Options;
use crate::name::Name;
use crate::syntax::ast::Term;
use crate::text::{Lang, Localize, Text};
use crate::units::Unit;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    /// After an error, and `any` in a declaration. It fits everything, so that one fault is reported once.
    Unknown,
    /// `none`, `error(…)`, and the items of `[]`: no value to disagree with.
    Nothing,
    /// The unit gives the dimension, and how the value is shown.
    Number(Unit, Origin),
    Bool,
    /// With every text that it may be, where the checker can tell.
    Text(Option<Arc<[Text]>>),
    Choice(Arc<Options>),
    Date,
    List(Arc<Type>),
    Record(Arc<[Field]>),
    Function(Arc<Signature>),
}

/// Where a number came from, for the rules that guard against a forgotten unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    Computed,
    /// Typed with no unit; it keeps the number for the message.
    Bare(f64),
    /// Zero needs no unit.
    Zero,
    /// Typed in kelvins: a temperature or a difference, as its use demands.
    Kelvin,
    /// An angle that an empirical formula sees as a bare number of degrees.
    Degrees,
}

/// A name with what the sheet or the library says it means.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub name: Name,
    pub term: Option<Arc<Term>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub label: Label,
    pub ty: Type,
    pub is_optional: bool,
}

#[derive(Debug, PartialEq)]
pub struct Signature {
    pub parameters: Vec<Field>,
    pub result: Type,
}

impl Label {
    pub fn plain(name: &str) -> Self {
        Self { name: Name::new(name), term: None }
    }

    /// The name as a note prints it.
    pub fn symbol(&self, lang: Lang) -> &str {
        self.term.as_ref().and_then(|term| term.symbol.as_ref()).map_or(self.name.as_str(), |symbol| symbol.get(lang))
    }

    pub fn meaning(&self) -> Option<&Text> {
        self.term.as_ref().map(|term| &term.meaning)
    }
}

impl Field {
    pub fn new(label: Label, ty: Type) -> Self {
        Self { label, ty, is_optional: false }
    }
}

impl Type {
    pub fn number(unit: Unit) -> Self {
        Self::Number(unit, Origin::Computed)
    }

    pub fn plain() -> Self {
        Self::number(Unit::one())
    }

    /// A number in a unit that the program itself names.
    pub fn spelt(unit: &str) -> Self {
        Unit::parse(unit).map_or(Self::Unknown, Self::number)
    }

    pub fn list(item: Self) -> Self {
        Self::List(Arc::new(item))
    }

    pub fn record<'a>(fields: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        Self::Record(fields.into_iter().map(|(name, ty)| Field::new(Label::plain(name), ty)).collect())
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Self::Number(..))
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Self::List(_))
    }

    /// The type of a list's items; anything else stands for itself.
    pub fn item(&self) -> &Self {
        if let Self::List(item) = self { item } else { self }
    }

    /// What lies under all the lists.
    pub fn leaf(&self) -> &Self {
        if let Self::List(item) = self { item.leaf() } else { self }
    }

    /// The same lists around another type.
    pub fn with_leaf(&self, leaf: Self) -> Self {
        if let Self::List(item) = self { Self::list(item.with_leaf(leaf)) } else { leaf }
    }

    pub fn unit(&self) -> Option<&Unit> {
        if let Self::Number(unit, _) = self.leaf() { Some(unit) } else { None }
    }

    pub fn fields(&self) -> &[Field] {
        if let Self::Record(fields) = self { fields } else { &[] }
    }

    pub fn field(&self, name: Name) -> Option<&Field> {
        self.fields().iter().find(|field| field.label.name == name)
    }

    /// Rebuilds the type with each part that is no list or record changed.
    pub fn map(&self, change: &impl Fn(&Self) -> Self) -> Self {
        match self {
            Self::List(item) => Self::list(item.map(change)),
            Self::Record(fields) => {
                Self::Record(fields.iter().map(|field| Field { ty: field.ty.map(change), ..field.clone() }).collect())
            }
            other => change(other),
        }
    }

    pub fn holds(&self, wanted: &mut impl FnMut(&Self) -> bool) -> bool {
        wanted(self)
            || match self {
                Self::List(item) => item.holds(wanted),
                Self::Record(fields) => fields.iter().any(|field| field.ty.holds(wanted)),
                Self::Function(signature) => {
                    signature.result.holds(wanted) || signature.parameters.iter().any(|field| field.ty.holds(wanted))
                }
                _ => false,
            }
    }

    pub fn has_unknown(&self) -> bool {
        self.holds(&mut |part| matches!(part, Self::Unknown))
    }

    /// The type of a value computed from one of this type.
    pub fn computed(&self) -> Self {
        self.map(&|part| match part {
            Self::Number(unit, Origin::Bare(_)) => Self::number(unit.clone()),
            Self::Text(_) => Self::Text(None),
            other => other.clone(),
        })
    }

    /// The type of an input whose typed value may be replaced at run time.
    pub fn supplied(&self) -> Self {
        match self {
            Self::Number(unit, Origin::Zero) => Self::Number(unit.clone(), Origin::Bare(1.0)),
            Self::Text(_) | Self::Choice(_) => Self::Text(None),
            other => other.clone(),
        }
    }

    /// As a declaration would spell it.
    pub fn spelling(&self, lang: Lang) -> String {
        let fields = |fields: &[Field]| {
            fields
                .iter()
                .map(|field| format!("{}: {}", field.label.name, field.ty.spelling(lang)))
                .collect::<Vec<_>>()
                .join(", ")
        };
        match self {
            Self::Unknown => "any".to_owned(),
            Self::Nothing => "none".to_owned(),
            Self::Number(unit, _) if unit.is_one() => "1".to_owned(),
            Self::Number(unit, _) => unit.pretty(lang),
            Self::Bool => "bool".to_owned(),
            Self::Text(_) => "text".to_owned(),
            Self::Choice(options) => options.name.to_string(),
            Self::Date => "date".to_owned(),
            Self::List(item) => format!("[{}]", item.spelling(lang)),
            Self::Record(record) => format!("{{{}}}", fields(record)),
            Self::Function(signature) => {
                format!("fn({}) -> {}", fields(&signature.parameters), signature.result.spelling(lang))
            }
        }
    }
}

/// In words and units, for messages.
impl Localize for Type {
    fn localize(&self, lang: Lang) -> String {
        let words = match self {
            Self::Unknown | Self::Nothing => say::no_value(),
            Self::Number(unit, _) if unit.is_one() => unit.dimension().name(),
            Self::Number(unit, _) if unit.is_celsius() => say::in_unit(say::a_temperature(), unit),
            Self::Number(unit, _) => say::in_unit(unit.dimension().name(), unit),
            Self::Bool => say::a_condition(),
            Self::Text(_) => say::a_text(),
            Self::Choice(options) => say::one_of(options.listed()),
            Self::Date => say::a_date(),
            Self::List(item) if matches!(**item, Self::Unknown) => say::a_list(),
            Self::List(_) => Text::same(format!("{} {}", say::a_list().get(lang), self.spelling(lang))),
            Self::Record(fields) => say::a_record(Text::join(fields.iter().map(|field| field.label.name), ", ")),
            Self::Function(_) => say::a_function(self.spelling(lang)),
        };
        words.localize(lang)
    }
}
