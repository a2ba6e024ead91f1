//! The thermal model, and the logs that it is fitted to. It uses each sensor's rise since a run's first row.

use crate::error::{Result, refuse};
use crate::text::units::{self, Quantity};
use crate::text::{Column, Table};
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

const MAX_ROWS: usize = 1_000_000;
const TIME_NAMES: [&str; 7] = ["time", "timestamp", "date", "datetime", "zeit", "时间", "elapsed"];

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Model {
    pub target: String,
    pub simulated: bool,
    pub runs: usize,
    pub left_out_rmse_um: f64,
    pub uncompensated_rmse_um: f64,
    pub term: Vec<Term>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Term {
    pub sensor: String,
    /// The time constant of a first-order lag on the rise; 0 for none.
    pub lag_s: f64,
    pub um_per_kelvin: f64,
    /// The lowest and highest rise that the fit saw.
    pub rise: [f64; 2],
}

pub struct Log {
    /// In seconds; None if the log has no column of plain times.
    pub times: Option<Vec<f64>>,
    pub drift: Vec<f64>,
    /// Each column's name and rises by its key, or why it is no use.
    pub sensors: IndexMap<String, (String, Result<Vec<f64>>)>,
    pub simulated: bool,
}

/// One step of a first-order lag.
pub fn lagged(before: f64, input: f64, seconds: f64, lag_s: f64) -> f64 {
    if lag_s > 0.0 { input + (before - input) * (-seconds.max(0.0) / lag_s).exp() } else { input }
}

impl Log {
    pub fn read(table: &mut Table, target: &str, ignored: &[String]) -> Result<Self> {
        let target = table.require(&[target])?;
        let drift_scale = table.scale(target, Quantity::Length)?.map_or(1.0, |to_mm| to_mm * 1e3);
        let unit_of = |column: &Column| column.unit.as_deref().and_then(units::lookup);
        let is_time = |column: &Column| {
            TIME_NAMES.contains(&Column::key(&column.name).as_str())
                || unit_of(column).is_some_and(|unit| unit.0 == Quantity::Time)
        };
        let mut columns: Vec<Result<Vec<f64>>> = vec![Ok(Vec::new()); table.columns.len()];
        let mut drift = Vec::new();
        while table.advance()? {
            drift.push(table.number(target)? * drift_scale);
            for (index, column) in columns.iter_mut().enumerate() {
                if let Err(error) =
                    column.as_mut().map_or(Ok(()), |values| table.number(index).map(|value| values.push(value)))
                {
                    *column = Err(error);
                }
            }
            if drift.len() > MAX_ROWS {
                return refuse("the log has over a million rows", "Keep one row a minute.");
            }
        }
        if drift.len() < 8 {
            return refuse("the log has fewer than eight rows", "Log a whole warm-up.");
        }
        let (mut times, mut sensors) = (None, IndexMap::new());
        for (index, (column, values)) in table.columns.iter().zip(columns).enumerate() {
            let (key, scale) = (Column::key(&column.name), unit_of(column).map_or(1.0, |unit| unit.1));
            let rises =
                values.map(|values| values.iter().map(|value| (value - values[0]) * scale).collect::<Vec<f64>>());
            let is_ignored =
                ignored.iter().any(|name| [&key, &Column::key(&column.heading)].contains(&&Column::key(name)));
            if is_time(column) {
                times = times.or(rises.ok().filter(|times| times.is_sorted()));
            } else if index != target
                && !is_ignored
                && !key.is_empty()
                && sensors.insert(key, (column.name.clone(), rises)).is_some()
            {
                return Err(
                    table.header_error(format!("two columns are named {}", column.name), "Rename or delete one.")
                );
            }
        }
        Ok(Self { times, drift, sensors, simulated: table.simulated })
    }

    pub fn feature(&self, sensor: &str, lag_s: f64) -> Result<Vec<f64>> {
        let Some((_, rises)) = self.sensors.get(&Column::key(sensor)) else {
            return refuse(format!("the log has no sensor {sensor}"), "Log the sensors that the model uses.");
        };
        let mut values = rises.clone()?;
        for row in (1..values.len()).filter(|_| lag_s > 0.0) {
            let Some(times) = &self.times else {
                return refuse("the model has lag terms, and the log no rising times", "Add a column of seconds.");
            };
            values[row] = lagged(values[row - 1], values[row], times[row] - times[row - 1], lag_s);
        }
        Ok(values)
    }
}

impl Term {
    /// A little beyond what the fit saw is still the same regime.
    pub fn covers(&self, rise: f64) -> bool {
        let margin = 0.5 + 0.1 * (self.rise[1] - self.rise[0]);
        (self.rise[0] - margin..=self.rise[1] + margin).contains(&rise)
    }
}

impl Model {
    pub fn predict(&self, log: &Log) -> Result<Vec<f64>> {
        let mut drift = vec![0.0; log.drift.len()];
        for term in &self.term {
            drift
                .iter_mut()
                .zip(log.feature(&term.sensor, term.lag_s)?)
                .for_each(|(drift, value)| *drift += term.um_per_kelvin * value);
        }
        Ok(drift)
    }
}
