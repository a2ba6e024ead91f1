//! From a measured error to the control's settings. The control moves the axis by minus what they describe, so they
//! hold actual minus nominal; and what was active while measuring stays in them.

use super::positioning::Test;
use crate::control::changes::Change;
use crate::control::dump::Dump;
use crate::error::{Result, refuse};

pub const SIGN_TEST: &str = "The sign is UNVERIFIED on a real control. Prove it first: with a dial gauge on the axis and \
    MD32750 bit 0 set, add 0.01 to SD43900. The axis must move 0.01 mm in its NEGATIVE direction. Then take the 0.01 off again.";

#[derive(Clone, Copy)]
pub struct Present {
    pub kind: u32,
    pub offset: f64,
    pub slope: f64,
    pub reference: f64,
    pub slope_limit: f64,
}

impl Default for Present {
    fn default() -> Self {
        Self { kind: 0, offset: 0.0, slope: 0.0, reference: 0.0, slope_limit: 0.01 }
    }
}

pub(super) fn change(
    label: &str,
    variable: String,
    (old, new): (f64, f64),
    unit: &'static str,
    takes_effect: &'static str,
) -> Change {
    Change { label: label.to_owned(), variable, old, new, unit, takes_effect }
}

impl Present {
    pub fn of(dump: &Dump, number: u32) -> Result<Self> {
        let value = |name: &str| dump.required(&format!("{name}[AX{number}]"));
        Ok(Self {
            kind: value("$MA_TEMP_COMP_TYPE")? as u32,
            offset: value("$SA_TEMP_COMP_ABS_VALUE")?,
            slope: value("$SA_TEMP_COMP_SLOPE")?,
            reference: value("$SA_TEMP_COMP_REF_POSITION")?,
            slope_limit: value("$MA_COMP_ADD_VELO_FACTOR")?,
        })
    }

    /// MD32750, SD43900, SD43910 and SD43920, for a line fitted at `reference`.
    pub fn with_line(&self, [offset, slope]: [f64; 2], reference: f64, number: u32) -> Vec<Change> {
        let active = |bit: u32, value: f64| if self.kind & bit == 0 { 0.0 } else { value };
        let old_at_reference = active(1, self.offset) + active(2, self.slope) * (reference - self.reference);
        let of_axis = |name: &str| format!("{name}[AX{number}]");
        vec![
            change(
                "MD32750",
                of_axis("$MA_TEMP_COMP_TYPE"),
                (self.kind.into(), (self.kind | 3).into()),
                "bits",
                "at power-on",
            ),
            change(
                "SD43900",
                of_axis("$SA_TEMP_COMP_ABS_VALUE"),
                (self.offset, old_at_reference + offset),
                "mm",
                "at once",
            ),
            change(
                "SD43910",
                of_axis("$SA_TEMP_COMP_SLOPE"),
                (self.slope, active(2, self.slope) + slope),
                "mm/mm",
                "at once",
            ),
            change("SD43920", of_axis("$SA_TEMP_COMP_REF_POSITION"), (self.reference, reference), "mm", "at once"),
        ]
    }
}

pub fn backlash(test: &Test, dump: &Dump, number: u32, encoder: u8) -> Result<Change> {
    if test.figures().b.is_none() {
        return refuse("a one-way test does not show the backlash", "Measure both ways.");
    }
    let variable = format!("$MA_BACKLASH[{},AX{number}]", encoder - 1);
    let old = dump.required(&variable)?;
    Ok(change("MD32450", variable, (old, old + test.backlash()), "mm", "on NEWCONF"))
}
