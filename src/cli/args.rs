//! Checks of single values. The flags and the screen's fields both use them.

use crate::text::number::{self, Mark};

pub type Checked<T> = Result<T, String>;

pub fn any_number(text: &str) -> Checked<f64> {
    number::parse(text.trim(), Mark::Either).map_err(|error| error.cause)
}

pub fn between(text: &str, low: f64, high: f64) -> Checked<f64> {
    let value = any_number(text)?;
    if (low..=high).contains(&value) { Ok(value) } else { Err(format!("must be from {low} to {high}")) }
}

pub fn tool_length(text: &str) -> Checked<f64> {
    between(text, 0.0, 3000.0)
}

/// The top end keeps micrometres typed as millimetres from passing everything.
pub fn tolerance(text: &str) -> Checked<f64> {
    between(text, 1e-5, 2.0).map_err(|cause| format!("{cause} (in mm: 50 um is 0.05)"))
}
