//! The range and the ticks of an axis.

use chrono::{Datelike, NaiveDate};

use super::{Axis, Scale};
use crate::numeric::special::normal_quantile;
use crate::report::document::Math;
use crate::text::Lang;

/// In the order in which they earn a label when room is short.
const PER_CENTS: [f64; 23] = [
    50.0, 1.0, 99.0, 10.0, 90.0, 0.1, 99.9, 0.01, 99.99, 0.001, 99.999, 5.0, 95.0, 30.0, 70.0, 20.0, 80.0, 2.0, 98.0,
    40.0, 60.0, 0.5, 99.5,
];

/// An axis with its ends chosen. `low` and `high` are on the straightened scale.
pub struct Ruler {
    scale: Scale,
    reversed: bool,
    pub low: f64,
    pub high: f64,
}

pub struct Tick {
    /// From 0 at the start of the axis to 1 at its end.
    pub share: f64,
    /// A minor tick has none.
    pub label: Option<Math>,
}

impl Scale {
    /// `None` for a value that the scale has no place for.
    pub fn straighten(self, value: f64) -> Option<f64> {
        let straight = match self {
            Self::Linear | Self::Date => value,
            Self::Log => value.log10(),
            Self::Probability if value > 0.0 && value < 100.0 => normal_quantile(value / 100.0),
            Self::Probability => return None,
        };
        (straight.abs() < 1e300).then_some(straight)
    }
}

impl Ruler {
    /// The round range that holds all the values, cut into about `divisions` parts.
    pub fn around(axis: &Axis, values: impl Iterator<Item = f64>, divisions: f64) -> Self {
        let straight = values.filter_map(|value| axis.scale.straighten(value));
        let (mut low, mut high) = straight.fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)));
        if low > high {
            (low, high) = (0.0, 1.0);
        } else if high - low <= 1e-12 * high.abs().max(1e-280) {
            let margin = if axis.scale == Scale::Date || high == 0.0 { 1.0 } else { 0.1 * high.abs().max(1e-280) };
            (low, high) = (low - margin, high + margin);
        }
        let (low, high) = match axis.scale {
            Scale::Linear => {
                let step = round_step((high - low) / divisions);
                ((low / step + 1e-9).floor() * step, (high / step - 1e-9).ceil() * step)
            }
            Scale::Log => {
                let marks = |x: f64| [1.0, 2.0, 5.0, 10.0].map(|mark: f64| x.floor() + mark.log10()).into_iter();
                let below = marks(low).rfind(|mark| *mark <= low + 1e-9);
                (below.unwrap_or(low).min(low), marks(high).find(|mark| *mark >= high - 1e-9).unwrap_or(high).max(high))
            }
            Scale::Probability => (low - 0.12, high + 0.12),
            Scale::Date => (low, high),
        };
        Self { scale: axis.scale, reversed: axis.reversed, low, high }
    }

    pub fn span(&self) -> f64 {
        self.high - self.low
    }

    /// Widens it evenly at both ends.
    pub fn stretch_to(&mut self, span: f64) {
        let margin = (span - self.span()).max(0.0) / 2.0;
        (self.low, self.high) = (self.low - margin, self.high + margin);
    }

    pub fn share(&self, value: f64) -> Option<f64> {
        let share = (self.scale.straighten(value)? - self.low) / self.span();
        Some(if self.reversed { 1.0 - share } else { share })
    }

    /// Those that most deserve a label come first.
    pub fn ticks(&self, divisions: f64, lang: Lang) -> Vec<Tick> {
        let number = |digits: String| Some(Math::number(&digits, lang, None));
        let marks: Vec<(f64, Option<Math>)> = match self.scale {
            Scale::Linear => {
                even_marks(self.low, self.high, divisions).into_iter().map(|(at, text)| (at, number(text))).collect()
            }
            Scale::Log => self.log_marks(lang),
            Scale::Probability => PER_CENTS.iter().map(|at| (*at, number(at.to_string()))).collect(),
            Scale::Date => self.date_marks(divisions, lang),
        };
        let tick = |(at, label)| Some(Tick { share: self.share(at).filter(|s| (-1e-6..1.000001).contains(s))?, label });
        marks.into_iter().filter_map(tick).collect()
    }

    fn log_marks(&self, lang: Lang) -> Vec<(f64, Option<Math>)> {
        let factors: &[i32] = if self.span() > 7.0 { &[1] } else { &[1, 2, 5, 3, 4, 6, 7, 8, 9] };
        let stride = (self.span() / 12.0).ceil().max(1.0) as usize;
        let mut marks = Vec::new();
        for factor in factors {
            for decade in (self.low.floor() as i32..=self.high.ceil() as i32).step_by(stride) {
                let digits = format!("{factor}e{decade}");
                let at: f64 = digits.parse().unwrap_or(1.0);
                let labelled = *factor == 1 || self.span() < 1.1 || self.span() < 3.1 && matches!(factor, 2 | 5);
                let digits = if (-4..7).contains(&decade) { at.to_string() } else { digits };
                marks.push((at, labelled.then(|| Math::number(&digits, lang, None))));
            }
        }
        marks
    }

    fn date_marks(&self, divisions: f64, lang: Lang) -> Vec<(f64, Option<Math>)> {
        let day = |at: f64| NaiveDate::from_num_days_from_ce_opt(at as i32);
        let (Some(first), Some(last)) = (day(self.low), day(self.high)) else { return Vec::new() };
        let days = self.span() / divisions;
        let (dates, pattern): (Vec<NaiveDate>, _) = if days < 16.0 {
            let dates = first.iter_days().take_while(|date| *date <= last).step_by(days.ceil().max(1.0) as usize);
            (dates.collect(), lang.pick("%d.%m.%Y", "%Y-%m-%d"))
        } else {
            let whole_years = || 12 * round_step(days / 365.0).max(1.0) as i32;
            let stride = [1, 2, 3, 6].into_iter().find(|n| f64::from(*n) * 31.0 > days).unwrap_or_else(whole_years);
            let months = (first.year() * 12..(last.year() + 1) * 12).filter(|month| month % stride == 0);
            let dates = months.filter_map(|month| NaiveDate::from_ymd_opt(month / 12, month as u32 % 12 + 1, 1));
            (dates.collect(), if stride < 12 { lang.pick("%m.%Y", "%Y-%m") } else { "%Y" })
        };
        let mark =
            |date: NaiveDate| (date.num_days_from_ce().into(), Some(Math::word(date.format(pattern).to_string())));
        dates.into_iter().map(mark).collect()
    }
}

/// 1, 2 or 5 times a power of ten, near `rough`.
fn round_step(rough: f64) -> f64 {
    let decade = 10f64.powf(rough.log10().floor());
    decade * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * decade * 1.3 >= rough).unwrap_or(10.0)
}

fn even_marks(low: f64, high: f64, divisions: f64) -> Vec<(f64, String)> {
    let step = round_step((high - low) / divisions);
    let place = (step.log10() + 1e-9).floor() as i32;
    let top = low.abs().max(high.abs()).log10().floor() as i32;
    let first = (low / step - 1e-6).ceil();
    let label = |at: f64| match at {
        0.0 => "0".to_owned(),
        _ if (-5..8).contains(&top) => format!("{at:.*}", (-place).max(0) as usize),
        _ => format!("{at:.*e}", (top - place).max(0) as usize),
    };
    let marks = (0..40).map(|index| (first + f64::from(index)) * step).take_while(|at| *at <= high + step * 1e-6);
    marks.map(|at| (at, label(at))).collect()
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    fn ruler(scale: Scale, values: [f64; 2]) -> Ruler {
        Ruler::around(&Axis { scale, ..Axis::default() }, values.into_iter(), 6.0)
    }

    #[test]
    fn ranges_end_on_round_numbers() {
        let levels = ruler(Scale::Linear, [101.32, 104.1]);
        assert_eq!((levels.low, levels.high), (101.0, 104.5));
        assert_relative_eq!(ruler(Scale::Log, [1.3, 870.0]).share(10.0).unwrap(), 1.0 / 3.0);
    }

    #[test]
    fn probability_paper_is_even_in_standard_deviations() {
        let paper = ruler(Scale::Probability, [1.0, 99.0]);
        let [two, one, none] = [2.2750132, 15.8655254, 50.0].map(|per_cent| paper.share(per_cent).unwrap());
        assert_relative_eq!(none - one, one - two, epsilon = 1e-7);
        assert_eq!(paper.share(100.0), None);
    }

    #[test]
    fn any_values_give_a_usable_axis() {
        for scale in [Scale::Linear, Scale::Log, Scale::Probability, Scale::Date] {
            for values in [[0.0, 0.0], [5.0, 5.0], [-1e308, 1e308], [1e-320, 2e-320], [1e15, 1e15 + 1.0], [-3.0, 1e299]]
            {
                let ruler = ruler(scale, values);
                assert!(ruler.span() > 0.0 && ruler.span().is_finite(), "{scale:?} {values:?}");
                assert!(ruler.ticks(6.0, Lang::En).len() < 100);
            }
        }
    }
}
