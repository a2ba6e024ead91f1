//! One result beside another.

use super::{Content, Record, trend};
use crate::contour::Summary;
use crate::error::{Result, refuse};
use crate::report::{Plot, Sheet};
use crate::text::number::{fixed, signed};

/// Lags closer than this, in ms, have not changed.
const SAME_LAG: f64 = 0.1;

/// The figure that changed most since `other`, and by how much.
fn lag_change<'a>(record: &'a Record, other: &Record) -> Option<(&'a String, f64)> {
    let changes = record.figures.iter().filter_map(|(name, lag)| Some((name, lag - other.figures.get(name)?)));
    crate::geometry::stats::max_by(changes, |(_, change)| change.abs()).filter(|(_, change)| change.abs() >= SAME_LAG)
}

pub fn against_baseline(record: &Record, records: &[Record]) -> Option<String> {
    let text = match record.baseline_in(records) {
        None => "No baseline yet for this path, feed and tool: mark a good run in History.".to_owned(),
        Some(baseline) if baseline.id == record.id => "This run is the baseline.".to_owned(),
        Some(baseline) => {
            let lags = lag_change(record, baseline).map_or("the lags are the same".to_owned(), |(name, change)| {
                format!("{name} changed most, by {change:+.2}")
            });
            format!(
                "Against the baseline of {}: {:+.1} um; {lags}.",
                baseline.when(),
                record.error_um - baseline.error_um
            )
        }
    };
    record.series.as_ref().map(|_| text)
}

/// Adds to a new check what the earlier ones of its series say about it.
pub fn put_in_context(summary: &mut Summary, record: &Record, earlier: &[Record]) {
    let mut series: Vec<&Record> = earlier.iter().filter(|other| other.is_comparable(record)).collect();
    if series.last().is_some_and(|last| {
        record.advised_axis.is_some() && last.advised_axis == record.advised_axis && lag_change(record, last).is_none()
    }) {
        summary.diagnosis.unchanged_since_advice = true;
        summary.judge(summary.tolerance);
    }
    summary.comparison = against_baseline(record, earlier);
    series.push(record);
    summary.warnings.extend(trend::drift_warning(&series));
}

pub fn overlay(results: [(&Record, &Content); 2]) -> Result<Sheet> {
    let [(first, _), (second, _)] = results;
    if !first.is_comparable(second) {
        return refuse(
            "these two are not runs of the same machine, path, feed and tool length",
            "Choose two runs of one job.",
        );
    }
    let mut sheet = Sheet::new(format!("{} on {}", first.title, first.machine), first.simulated);
    let shared =
        first.figures.iter().filter_map(|(name, value)| Some((name.as_str(), *value, *second.figures.get(name)?)));
    let rows = [("Error um", first.error_um, second.error_um)].into_iter().chain(shared);
    let rows = rows
        .map(|(name, before, after)| [name.to_owned(), fixed(before, 2), fixed(after, 2), signed(after - before, 2)]);
    sheet.table(
        [String::new(), format!("First, {}", first.when()), format!("Second, {}", second.when()), "Change".to_owned()],
        rows,
    );
    if let [(_, Content::Check { curves: before, summary }), (_, Content::Check { curves: after, .. })] = results {
        for (before, after) in before.tracks.iter().zip(&after.tracks) {
            let empty = Plot { series: Vec::new(), ..before.error_plot(0..0, summary) };
            sheet.plot([("first", before), ("second", after)].into_iter().fold(empty, |plot, (name, track)| {
                plot.line(name, track.samples.iter().map(|sample| [track.abscissa(sample), sample.distance() * 1e3]))
            }));
        }
    }
    Ok(sheet)
}
