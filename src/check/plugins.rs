//! The body of a plugin's function: its signature is all that is checked, with the library entries that it names.

use std::sync::Arc;

use super::program::{Code, Function, Node, Op, Script, ScriptCall, Slot};
use super::types::{Field, Label, Signature, Type};
use super::{Checker, Home, Item};
use crate::diagnostics::{Diagnostic, catalogue::check, catalogue::plugin as say, suggest};
use crate::library::{Entry, Module};
use crate::name::Name;
use crate::plugin::{Link, MOST_PARAMETERS};
use crate::syntax::ast::{Parameter, TypeKind};
use crate::text::Text;

impl Checker {
    /// Brings a plugin into sight with no `plugin` statement.
    pub fn adopt(&mut self, plugin: Arc<Module>) {
        if self.sheet.imports.iter().all(|known| known.name != plugin.name) {
            self.sheet.imports.push(plugin);
        }
    }

    pub fn plugins(&self) -> Vec<Arc<Module>> {
        self.importer
            .loaded
            .iter()
            .map(|(_, module)| module)
            .filter(|module| module.plugin.is_some())
            .cloned()
            .collect()
    }

    /// `owner` is the index that the checked function will have.
    pub(super) fn script(&mut self, entry: &Entry, owner: usize, parameters: &[Field], result: &Type) -> Node {
        let (definition, place) = (&entry.definition, &entry.definition.name.span);
        let Home::Module(module, _) = &self.scope.home else { return Node::broken(place) };
        let Some(plugin) = module.plugin.clone() else { return Node::broken(place) };
        let is_open = |parameter: &Parameter| parameter.ty.is_none();
        let gives_any =
            definition.result.as_ref().is_none_or(|result| says_any(&result.ty.kind, result.ty.span.text()));
        if gives_any || definition.parameters.iter().any(is_open) {
            return self.fail(say::needs_types(definition.name.name), place);
        }
        let degrees = Type::spelt("°");
        for parameter in parameters.iter().filter(|parameter| plugin.assumes_radians && parameter.ty == degrees) {
            self.report(say::degrees(parameter.label.name).at(place));
        }

        let links = plugin
            .links
            .iter()
            .map(|link| self.link(link).map_err(|fault| self.report(fault)).ok())
            .collect::<Vec<_>>();
        let Some(links) = links.into_iter().collect::<Option<Vec<usize>>>() else { return Node::broken(place) };
        let signatures = self.function_types(parameters, result, &links);
        if signatures.iter().any(|signature| signature.parameters.len() > MOST_PARAMETERS) {
            return self.fail(say::too_many_parameters(MOST_PARAMETERS), place);
        }
        // The wrappers are added next, in this order.
        let wrappers = signatures.into_iter().zip(self.program.functions.len()..).collect();
        let script = Arc::new(Script { plugin, name: entry.name.clone(), owner, links, wrappers });
        let body = |function, parameters: &[Field], result: &Type| {
            let parameters = parameters.iter().map(|parameter| parameter.ty.clone()).collect();
            Node::new(
                Op::Script(Box::new(ScriptCall { script: script.clone(), function, parameters })),
                result.clone(),
                place,
            )
        };
        for (signature, _) in &script.wrappers {
            let slots =
                signature.parameters.iter().map(|field| Slot { label: field.label.clone(), ty: field.ty.clone() });
            let slots = slots.chain([Slot { label: Label::plain("_script"), ty: Type::Unknown }]).collect();
            let code = Code { slots, body: body(None, &signature.parameters, &signature.result) };
            let defaults = signature.parameters.iter().map(|_| None).collect();
            self.add_function(Function { defaults, captures: vec![signature.parameters.len()], ..Function::of(code) });
        }
        body(Some(place.text().to_owned()), parameters, result)
    }

    /// The function behind `module::name`. A script has only bare numbers to give for `any`.
    fn link(&mut self, link: &Link) -> Result<usize, Diagnostic> {
        let (module, name) = (Name::new(link.module.text()), Name::new(link.name.text()));
        let (library, whole) = (self.world.library.clone(), link.module.to(&link.name));
        let unknown =
            || check::unknown_module(module).with_help(suggest::near_or_all(&module, &library.module_names()));
        let module = library.module(module).ok_or_else(|| unknown().at(&link.module))?;
        let missing = || check::not_in_module(name, module.name).with_help(suggest::near(&name, module.public_names()));
        let item =
            self.module_item(&module, name).filter(|_| !name.is_private()).ok_or_else(|| missing().at(&link.name))?;
        let callable = match item {
            Item::Callable(callable) => callable,
            Item::Constant(function) => return Ok(function),
            _ => return Err(say::not_callable(whole.quote()).at(&whole)),
        };
        let parameters = self.parameters(callable);
        let least = parameters.iter().rposition(|parameter| !parameter.is_optional).map_or(0, |last| last + 1);
        if let Some(given) = link.arguments.filter(|given| !(least..=parameters.len()).contains(given)) {
            let names = Text::join(parameters.iter().map(|parameter| parameter.label.name), ", ");
            return Err(say::argument_count(whole.quote(), given, names).at(&whole));
        }
        let given = parameters.iter().map(|parameter| {
            Some(bare(&parameter.ty)).filter(|_| !parameter.is_optional || parameter.ty != Type::Unknown)
        });
        Ok(self.instance(callable, given.collect()).0)
    }

    /// Every type that a function of the script may have to take on.
    fn function_types(&self, parameters: &[Field], result: &Type, links: &[usize]) -> Vec<Arc<Signature>> {
        let linked = links.iter().map(|&link| &self.program.functions[link]);
        let linked = linked.flat_map(|function| {
            function.code.slots.iter().take(function.defaults.len()).map(|slot| &slot.ty).chain([&function.result])
        });
        let mut found: Vec<Arc<Signature>> = Vec::new();
        for ty in parameters.iter().map(|parameter| &parameter.ty).chain([result]).chain(linked) {
            ty.holds(&mut |part| {
                if let Type::Function(signature) = part
                    && !found.contains(signature)
                {
                    found.push(signature.clone());
                }
                false
            });
        }
        found
    }
}

fn says_any(kind: &TypeKind, spelling: &str) -> bool {
    match kind {
        TypeKind::Word => spelling == "any",
        TypeKind::List(inner) | TypeKind::Function(_, inner) => says_any(&inner.kind, inner.span.text()),
        TypeKind::Record(fields) => {
            fields.iter().any(|field| field.ty.as_ref().is_none_or(|ty| says_any(&ty.kind, ty.span.text())))
        }
        _ => false,
    }
}

fn bare(ty: &Type) -> Type {
    ty.map(&|part| match part {
        Type::Unknown => Type::plain(),
        Type::Function(signature) => {
            let parameters = signature.parameters.iter().map(|field| Field { ty: bare(&field.ty), ..field.clone() });
            Type::Function(Arc::new(Signature { parameters: parameters.collect(), result: bare(&signature.result) }))
        }
        other => other.clone(),
    })
}
