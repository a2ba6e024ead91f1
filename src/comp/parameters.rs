//! From a measured error to the control's settings. The control moves the axis by minus what they describe, so they
//! hold actual minus nominal; and what was active while measuring stays in them.

use super::positioning::Test;
use crate::control::changes::Change;
use crate::control::dump::Dump;
use crate::error::{Result, refuse};
use crate::geometry::interpolate;

pub const SIGN_TEST: &str = "The sign is UNVERIFIED on a real control. Prove it first: with a dial gauge on the axis and \
    MD32750 bit 0 set, add 0.01 to SD43900. The axis must move 0.01 mm in its NEGATIVE direction. Then take the 0.01 off again.";
const MAX_POINTS: f64 = 5000.0;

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

fn change(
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
    let variable = format!("$MA_BACKLASH[{},AX{number}]", encoder - 1);
    let old = dump.required(&variable)?;
    Ok(change("MD32450", variable, (old, old + test.backlash()), "mm", "on NEWCONF"))
}

/// Every point of the encoder table. An active table keeps its grid, and the measured curve is added to it.
pub fn encoder_table(
    test: &Test,
    reference: f64,
    (dump, tables): (&Dump, &Dump),
    number: u32,
    encoder: u8,
) -> Result<Vec<Change>> {
    let index = format!("{},AX{number}", encoder - 1);
    let is_active = dump.required(&format!("$MA_ENC_COMP_ENABLE[{index}]"))? != 0.0;
    let old = |variable: &str| match tables.number(variable)? {
        None if is_active => refuse(
            format!("the encoder table is active, but {variable} is not given"),
            "Give the control's present table too (--present-table).",
        ),
        value => Ok(value.unwrap_or(0.0)),
    };
    let names = ["STEP", "MIN", "MAX", "IS_MODULO"].map(|name| format!("$AA_ENC_COMP_{name}[{index}]"));
    let old_grid = [old(&names[0])?, old(&names[1])?, old(&names[2])?, old(&names[3])?];
    let (at, means) = test.curve();
    let (first, last) = (at[0], at[at.len() - 1]);
    let grid = if is_active { old_grid } else { [(last - first) / (at.len() - 1) as f64, first, last, 0.0] };
    let (points, room) = (
        ((grid[2] - grid[1]) / grid[0]).round() + 1.0,
        dump.required(&format!("$MA_MM_ENC_COMP_MAX_POINTS[{index}]"))?,
    );
    if !(2.0..=room.min(MAX_POINTS)).contains(&points) || grid[3] != 0.0 {
        let cause =
            format!("the table needs {points} points and the control has room for {room}, or it is a modulo table");
        return refuse(cause, "Measure fewer targets. Do NOT raise MD38000: that wipes programs and tool data.");
    }
    let point = |point: usize| {
        let (variable, position) =
            (format!("$AA_ENC_COMP[{},{point},AX{number}]", encoder - 1), grid[1] + point as f64 * grid[0]);
        let (before, measured) =
            (old(&variable)?, interpolate(&at, &means, position) - interpolate(&at, &means, reference));
        Ok(change(
            &format!("Point {point} at {position:.3}"),
            variable,
            (before, measured + before * f64::from(is_active)),
            "mm",
            "with MD32700=1",
        ))
    };
    let layout = names
        .iter()
        .zip(old_grid.into_iter().zip(grid))
        .map(|(name, values)| Ok(change(name, name.clone(), values, "", "with MD32700=1")));
    (0..points as usize).map(point).chain(layout).collect()
}
