//! Saved results, and what can be learned from several of them.

pub mod compare;
pub mod trend;

use crate::contour::curves::Curves;
use crate::contour::{Summary, Verdict};
use crate::error::{Result, refuse};
use crate::report::Sheet;
use indexmap::IndexMap;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};

/// What is listed of a result.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Record {
    pub id: String,
    pub time: Timestamp,
    pub machine: String,
    pub title: String,
    pub verdict: String,
    pub simulated: bool,
    /// Results are compared only within one series: for a check, the same path, feed and tool length.
    pub series: Option<String>,
    pub error_um: f64,
    pub tolerance_um: Option<f64>,
    pub trace_sha256: Option<String>,
    pub note: String,
    /// When it was made a baseline. In each series the latest choice counts.
    pub baseline: Option<Timestamp>,
    /// The axis for which matching was advised.
    pub advised_axis: Option<char>,
    /// Other figures to follow over time, each with its unit in its name.
    pub figures: IndexMap<String, f64>,
}

/// What a result is reopened from.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Content {
    Check { summary: Box<Summary>, curves: Curves },
    Sheet(Sheet),
}

impl Content {
    pub fn checked(self) -> Result<Self> {
        let is_whole = match &self {
            Self::Check { curves, .. } => {
                (3..=5).contains(&curves.axes.len())
                    && !curves.tracks.is_empty()
                    && curves.tracks.iter().all(|track| !track.samples.is_empty())
            }
            Self::Sheet(_) => true,
        };
        if is_whole { Ok(self) } else { refuse("the saved plots are damaged", "Evaluate the trace again.") }
    }
}

impl Record {
    pub fn new(machine: &str, title: &str, verdict: &str, error_um: f64) -> Self {
        let time = Timestamp::now();
        // Two instances may save in the same second.
        let apart = (time.subsec_nanosecond() as u32 ^ std::process::id()) & 0xffff;
        let [machine, title, verdict] = [machine, title, verdict].map(str::to_owned);
        Self {
            id: format!("{}-{apart:04x}", time.strftime("%Y%m%d-%H%M%S")),
            time,
            machine,
            title,
            verdict,
            error_um,
            ..Self::default()
        }
    }

    pub fn of_check(summary: &Summary, title: &str) -> Self {
        let is_advised = summary.verdict == Verdict::NoGo && summary.diagnosis.cause.is_about_lags();
        Self {
            simulated: summary.simulated,
            series: summary
                .job
                .as_ref()
                .map(|job| format!("{} F{} L{} {}", job.test, job.feed, summary.tool_length, job.path_checksum)),
            tolerance_um: Some(summary.tolerance * 1e3),
            advised_axis: summary.diagnosis.worst_axis.filter(|_| is_advised),
            figures: summary.axes.iter().map(|(name, axis)| (format!("{name} lag ms"), axis.lag_ms)).collect(),
            ..Self::new(
                &summary.machine,
                summary.job.as_ref().map_or(title, |job| &job.test),
                summary.verdict.word(),
                summary.judged.distance_max_um,
            )
        }
    }

    pub fn is_comparable(&self, other: &Self) -> bool {
        self.series.is_some()
            && (&self.series, &self.machine, self.simulated) == (&other.series, &other.machine, other.simulated)
    }

    /// In local time.
    pub fn when(&self) -> String {
        self.time.to_zoned_datetime(jiff::tz::TimeZone::system()).strftime("%Y-%m-%d %H:%M").to_string()
    }

    pub fn baseline_in<'a>(&self, records: &'a [Self]) -> Option<&'a Self> {
        records
            .iter()
            .filter(|other| other.baseline.is_some() && other.is_comparable(self))
            .max_by_key(|other| other.baseline)
    }

    /// The title, with what else there is to know at a glance.
    pub fn described(&self, records: &[Self]) -> String {
        let is_baseline =
            self.baseline.is_some() && self.baseline_in(records).is_some_and(|baseline| baseline.id == self.id);
        let parts = [
            if self.simulated { "SIMULATED" } else { "" },
            if is_baseline { "BASELINE" } else { "" },
            &self.title,
            &self.note,
        ];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    }
}
