//! A quicker way through functions of plain numbers that are called often: flat code over registers.
//!
//! A kernel only ever succeeds. On anything else (a fault, a warning, a list, a text) it gives up, and the tree is walked
//! from the start of the call. Functions are pure, so that is safe, and every message has one source.

mod compile;

use std::cell::OnceCell;
use std::mem::take;

use super::machine::{Machine, arithmetic, compare};
use crate::check::program::Function;
use crate::check::types::Type;
use crate::syntax::ast::{Arithmetic, Comparison};
use crate::units::Unit;
use crate::value::Value;

/// Calls that are walked before a function is worth compiling.
const WARM_CALLS: u8 = 6;
/// Marks a function whose kernel gave up. It is not tried again, so no work is repeated twice.
const GAVE_UP: u8 = u8::MAX;
/// Registers of one call; a `Register` cannot point outside them.
const FRAME: usize = 256;
const REGISTERS: usize = 2048;

/// It holds a number in SI, a truth as 1 or 0, or a gap as NaN.
type Register = u8;

/// The first register of each is where its result goes.
enum Step {
    Load(Register, f64),
    Copy(Register, Register),
    Add(Register, Register, Register),
    Subtract(Register, Register, Register),
    Multiply(Register, Register, Register),
    Divide(Register, Register, Register),
    Power(Register, Register, Register),
    Min(Register, Register, Register),
    Max(Register, Register, Register),
    Negate(Register, Register),
    Math(Register, Register, fn(f64) -> f64),
    Strip(Register, Register, Unit),
    Attach(Register, Register, Unit),
    Known(Register, Register),
    /// The second register holds the first argument, and starts the callee's frame.
    Call(Register, Register, usize),
    Jump(usize),
    /// Jumps if the comparison comes out as the flag says.
    JumpIf(Comparison, Register, Register, bool, usize),
    JumpAtGap(Register, usize),
    JumpInTrial(usize),
    Return(Register),
    GiveUp,
}

#[derive(Default)]
pub struct Kernels {
    /// By function: its calls so far, or `GAVE_UP`.
    calls: Vec<u8>,
    code: Vec<OnceCell<Box<[Step]>>>,
    registers: Vec<f64>,
}

impl Kernels {
    pub fn new(functions: usize) -> Self {
        Self { calls: vec![0; functions], ..Self::default() }
    }
}

fn held(value: &Value) -> Option<f64> {
    match value {
        Value::Number(number) => Some(*number),
        Value::Bool(truth) => Some(f64::from(*truth)),
        Value::Gap { .. } => Some(f64::NAN),
        _ => None,
    }
}

fn present(number: f64) -> Option<f64> {
    (!number.is_nan()).then_some(number)
}

fn finite(number: f64) -> Option<f64> {
    number.is_finite().then_some(number)
}

impl Machine<'_> {
    /// The result of the call just entered with all its `arguments`, guards included, if its kernel can give it.
    #[inline(always)]
    pub(super) fn by_kernel(&mut self, index: usize, function: &Function, arguments: usize) -> Option<Value> {
        match &mut self.kernels.calls[index] {
            &mut GAVE_UP => None,
            &mut WARM_CALLS => self.enter_kernel(index, function, arguments),
            calls => {
                *calls += 1;
                None
            }
        }
    }

    #[inline(never)]
    fn enter_kernel(&mut self, index: usize, function: &Function, arguments: usize) -> Option<Value> {
        let (mut code, mut registers) = (take(&mut self.kernels.code), take(&mut self.kernels.registers));
        if registers.is_empty() {
            code.resize_with(self.functions.len(), OnceCell::new);
            registers = vec![0.0; REGISTERS];
        }
        let ty = &function.code.body.ty;
        let mut inputs = (0..arguments).chain(function.captures.iter().copied());
        let are_held = compile::is_scalar(ty)
            && inputs.all(|slot| {
                let number = held(&self.stack[self.base + slot]);
                number.zip(registers.get_mut(slot)).map(|(number, register)| *register = number).is_some()
            });
        let result = if are_held { self.execute(&code, index, &mut registers).and_then(present) } else { None };
        (self.kernels.code, self.kernels.registers) = (code, registers);
        if result.is_none() {
            self.kernels.calls[index] = GAVE_UP;
        }
        result.map(|number| if ty.is_number() { Value::Number(number) } else { Value::Bool(number != 0.0) })
    }

    fn execute(&mut self, code: &[OnceCell<Box<[Step]>>], index: usize, registers: &mut [f64]) -> Option<f64> {
        // Running out of registers bounds the recursion.
        if registers.len() < FRAME {
            return None;
        }
        let steps = &**code[index].get_or_init(|| compile::kernel(self, index));
        let mut next = 0;
        loop {
            let step = &steps[next];
            next += 1;
            let get = |register: Register| registers[usize::from(register)];
            let (to, result) = match *step {
                Step::Load(to, number) => (to, number),
                Step::Copy(to, from) => (to, get(from)),
                Step::Add(to, a, b) => (to, arithmetic(Arithmetic::Add, get(a), get(b))?),
                Step::Subtract(to, a, b) => (to, arithmetic(Arithmetic::Subtract, get(a), get(b))?),
                Step::Multiply(to, a, b) => (to, arithmetic(Arithmetic::Multiply, get(a), get(b))?),
                Step::Divide(to, a, b) => (to, arithmetic(Arithmetic::Divide, get(a), get(b))?),
                Step::Power(to, a, b) => (to, arithmetic(Arithmetic::Power, present(get(a))?, present(get(b))?)?),
                Step::Min(to, a, b) => (to, get(if present(get(b))? < present(get(a))? { b } else { a })),
                Step::Max(to, a, b) => (to, get(if present(get(b))? > present(get(a))? { b } else { a })),
                Step::Negate(to, from) => (to, 0.0 - present(get(from))?),
                Step::Math(to, from, function) => (to, finite(function(present(get(from))?))?),
                Step::Strip(to, from, ref unit) => (to, finite(unit.in_unit(get(from)))?),
                Step::Attach(to, from, ref unit) => (to, finite(unit.to_si(get(from)))?),
                Step::Known(to, from) => (to, f64::from(!get(from).is_nan())),
                Step::Call(to, frame, callee) => {
                    self.charge_call(callee).ok()?;
                    (to, self.execute(code, callee, &mut registers[usize::from(frame)..])?)
                }
                Step::Jump(target) => {
                    next = target;
                    continue;
                }
                Step::JumpIf(sign, a, b, outcome, target) => {
                    if compare(sign, present(get(a))?, present(get(b))?) == outcome {
                        next = target;
                    }
                    continue;
                }
                Step::JumpAtGap(register, target) => {
                    if get(register).is_nan() {
                        next = target;
                    }
                    continue;
                }
                Step::JumpInTrial(target) => {
                    if self.is_trial {
                        next = target;
                    }
                    continue;
                }
                Step::Return(from) => return Some(get(from)),
                Step::GiveUp => return None,
            };
            registers[usize::from(to)] = result;
        }
    }
}

fn is_truth(ty: &Type) -> bool {
    matches!(ty, Type::Bool)
}
