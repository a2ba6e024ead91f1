//! A series of results over time, and every machine at a glance.

use super::Record;
use crate::geometry::stats;
use crate::report::{Plot, Sheet, Stroke};
use indexmap::IndexMap;
use serde::Serialize;

const RUNS_FITTED: usize = 8;
const RUNS_AHEAD: f64 = 5.0;

/// Warns where a line through the last few runs meets the tolerance within a few more.
pub fn drift_warning(series: &[&Record]) -> Option<String> {
    let (recent, last) = (&series[series.len().saturating_sub(RUNS_FITTED)..], series.last()?);
    let (slope, margin) = (
        stats::line(recent.iter().enumerate().map(|(run, record)| [run as f64, record.error_um]), 0.0)[1],
        last.tolerance_um? - last.error_um,
    );
    (recent.len() >= 3 && margin >= 0.0 && slope > 0.05 && margin < slope * RUNS_AHEAD).then(|| {
        format!("The error drifts towards the tolerance: it grows by {slope:.1} um a run, and {margin:.1} um are left.")
    })
}

pub fn series_of<'a>(record: &Record, records: &'a [Record]) -> Vec<&'a Record> {
    records.iter().filter(|other| other.is_comparable(record) || other.id == record.id).collect()
}

pub fn sheet(series: &[&Record]) -> Sheet {
    let (Some(first), Some(last)) = (series.first(), series.last()) else { return Sheet::default() };
    let mut sheet = Sheet::new(format!("Trend of {} on {}", last.title, last.machine), last.simulated);
    sheet.text(format!(
        "{} comparable run(s), from {:.1} um on {} to {:.1} um on {}.",
        series.len(),
        first.error_um,
        first.when(),
        last.error_um,
        last.when()
    ));
    sheet.warnings(drift_warning(series).as_slice());
    let over_runs = |value: &dyn Fn(&Record) -> Option<f64>| -> Vec<[f64; 2]> {
        (1..).zip(series).filter_map(|(run, record)| Some([f64::from(run), value(record)?])).collect()
    };
    let errors = over_runs(&|record| Some(record.error_um));
    sheet.plot(Plot::new("Error", "run", "um").band(last.tolerance_um.as_slice()).line("", errors.clone()).with(
        "run",
        Stroke::Marks,
        errors,
    ));
    let unit_of = |name: &str| name.rsplit(' ').next().unwrap_or_default().to_owned();
    let units: indexmap::IndexSet<String> = last.figures.keys().map(|name| unit_of(name)).collect();
    for unit in units {
        let names = last.figures.keys().filter(|name| unit_of(name) == unit);
        sheet.plot(names.fold(Plot::new("Trend", "run", &unit), |plot, name| {
            plot.line(name.trim_end_matches(&unit).trim(), over_runs(&|record| record.figures.get(name).copied()))
        }));
    }
    sheet
}

#[derive(Serialize)]
pub struct Glance<'a> {
    pub results: usize,
    pub last: &'a Record,
    pub drifting: bool,
}

pub fn at_a_glance(records: &[Record]) -> IndexMap<&str, Glance<'_>> {
    let mut machines: IndexMap<&str, Glance> = IndexMap::new();
    for last in records.iter().rev() {
        let first_seen = || Glance { results: 0, last, drifting: drift_warning(&series_of(last, records)).is_some() };
        machines.entry(&last.machine).or_insert_with(first_seen).results += 1;
    }
    machines
}

impl Glance<'_> {
    pub fn text(&self) -> String {
        let marks = [(self.drifting, " DRIFTING"), (self.last.simulated, " SIMULATED")]
            .map(|(is, mark)| if is { mark } else { "" });
        format!(
            "{} {} {:.1} um{} ({})",
            self.last.when(),
            self.last.verdict,
            self.last.error_um,
            marks.concat(),
            self.results
        )
    }
}
