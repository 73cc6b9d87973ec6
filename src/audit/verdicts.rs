//! Tells a wrong value from one that only follows from an earlier rounded or wrong one.

use super::spot::{Spot, Steps};
use crate::check::program::{Program, Statement};
use crate::eval::trace::amend::Amendments;
use crate::eval::trace::{Formula, ItemKind, Trace};
use crate::eval::{self, Budget, Run, RunOptions, StatedOutcome, Verdict, matches_claim};
use crate::value::Value;

/// Runs a sheet again with other values in it.
#[derive(Clone, Copy)]
pub struct Replayer<'s> {
    pub program: &'s Program,
    pub statements: &'s [Statement],
    pub budget: &'s Budget,
    /// As in [`RunOptions`].
    pub known: &'s [Value],
}

impl Replayer<'_> {
    pub fn run(&self, amendments: Amendments) -> Run {
        let (budget, known) = (self.budget.clone(), self.known.to_vec());
        let options = RunOptions { trace: true, skips_plots: false, budget, known, amendments };
        eval::run(self.program, self.statements, options)
    }
}

/// The stated values of a run, each with its place in the trace.
pub struct Claims<'t> {
    pub steps: Steps<'t>,
    pub stated: &'t [StatedOutcome],
    pub targets: Vec<&'t Formula>,
    /// An expression such as `Q / A` has no spot: it is judged, but nothing later reads it.
    pub spots: Vec<Option<Spot<'t>>>,
}

impl<'t> Claims<'t> {
    pub fn of(trace: &'t Trace, stated: &'t [StatedOutcome]) -> Self {
        let steps = Steps::of(trace);
        let targets = trace.items.iter().filter_map(|item| match &item.kind {
            ItemKind::Stated { target, .. } => Some(target),
            _ => None,
        });
        let targets: Vec<&Formula> = targets.collect();
        let spots = targets.iter().map(|target| steps.spot_of(target)).collect();
        Self { steps, stated, targets, spots }
    }

    /// Puts the chosen stated values in place of the computed ones.
    pub fn amendments(&self, is_chosen: impl Fn(usize) -> bool) -> Amendments {
        let mut amendments = Amendments::default();
        for (index, spot) in self.spots.iter().enumerate() {
            match spot {
                Some(spot) if is_chosen(index) => spot.replace(&mut amendments, &self.stated[index].claim.value),
                Some(spot) => spot.watch(&mut amendments),
                None => amendments.watch(self.targets[index].site),
            }
        }
        amendments
    }

    /// What the step of a stated value came to in a replay. `None` if it could not be computed there.
    pub fn own(&self, index: usize, replay: &Run) -> Option<Value> {
        match &self.spots[index] {
            Some(spot) => spot.computed(&replay.amendments),
            None => replay.amendments.computed(self.targets[index].site).cloned(),
        }
    }

    /// Those of `candidates` whose steps come out otherwise once the stated value `index` is not what was printed.
    pub fn readers(&self, index: usize, candidates: &[usize], replayer: Replayer, authors: &Run) -> Vec<usize> {
        let (stated, Some(spot), false) = (&self.stated[index], &self.spots[index], candidates.is_empty()) else {
            return Vec::new();
        };
        let mut mended = self.amendments(|_| true);
        spot.replace(&mut mended, &stated.actual.value);
        let replay = replayer.run(mended);
        candidates.iter().copied().filter(|&other| self.own(other, &replay) != self.own(other, authors)).collect()
    }

    fn verdicts(&self, replayer: Replayer) -> Vec<Verdict> {
        let authors = replayer.run(self.amendments(|_| true));
        let first_look = |(index, stated): (usize, &StatedOutcome)| match self.own(index, &authors) {
            _ if stated.verdict == Verdict::Agrees => Verdict::Agrees,
            Some(own) if matches_claim(&stated.claim, &own) => Verdict::Rounding,
            _ => Verdict::Wrong,
        };
        let mut verdicts: Vec<Verdict> = self.stated.iter().enumerate().map(first_look).collect();
        let mut tainted = having(&verdicts, Verdict::Wrong);
        while let Some(index) = tainted.pop() {
            for reader in self.readers(index, &having(&verdicts, Verdict::Rounding), replayer, &authors) {
                verdicts[reader] = Verdict::Carried;
                tainted.push(reader);
            }
        }
        verdicts
    }
}

fn having(verdicts: &[Verdict], wanted: Verdict) -> Vec<usize> {
    (0..verdicts.len()).filter(|&index| verdicts[index] == wanted).collect()
}

/// A run knows only whether a value agrees. Those that do not are computed again from the author's own values.
pub fn refine(run: &mut Run, replayer: Replayer) {
    if run.stated.len() < 2 || run.stated.iter().all(|stated| stated.verdict.passes()) {
        return;
    }
    let traced = if run.trace.is_none() { replayer.run(Amendments::default()).trace } else { None };
    let Some(trace) = run.trace.as_ref().or(traced.as_ref()) else { return };
    let claims = Claims::of(trace, &run.stated);
    if claims.spots.len() == run.stated.len() {
        let verdicts = crate::stack::with_room(|| claims.verdicts(replayer));
        run.stated.iter_mut().zip(verdicts).for_each(|(stated, verdict)| stated.verdict = verdict);
    }
}
