//! Changes to a control's data: a sheet to type from, a file to load, and a file that undoes it.

use crate::error::Result;
use crate::nc::writer::inert;
use crate::report::Sheet;
use crate::text::number::short;
use crate::text::write::{self, Existing};
use serde::Serialize;
use std::path::{Path, PathBuf};

const DECIMALS: usize = 10;

#[derive(Clone, Debug, Serialize)]
pub struct Change {
    /// As the control's screen shows it.
    pub label: String,
    /// As a file names it.
    pub variable: String,
    /// NaN if it is not known.
    pub old: f64,
    pub new: f64,
    pub unit: &'static str,
    pub takes_effect: &'static str,
}

pub fn add_table(sheet: &mut Sheet, changes: &[Change]) {
    let row = |change: &Change| {
        let decimals = if change.unit == "mm" { 4 } else { 8 };
        let [old, by, new] = [change.old, change.new - change.old, change.new]
            .map(|value| if value.is_nan() { "?".to_owned() } else { short(value, decimals) });
        [change.label.clone(), old, by, new, change.unit.to_owned(), change.takes_effect.to_owned()]
    };
    sheet.table(["Parameter", "Old", "Change", "New", "Unit", "Acts"], changes.iter().map(row));
}

/// The text of the file to load, and of the one that undoes it.
pub fn load_and_undo(header: &str, notes: &[&str], simulated: bool, changes: &[Change]) -> [String; 2] {
    [true, false].map(|is_load| {
        let purpose = if is_load {
            "Written by tiptrace. NOT TRIED ON A REAL CONTROL."
        } else if changes.iter().any(|change| change.old.is_nan()) {
            "Old values that were not given are NOT restored. The table was off: set MD32700=0 again."
        } else {
            "Restores the values from before the change."
        };
        let all_notes = simulated
            .then_some("SIMULATED: do not load this into a real control.")
            .into_iter()
            .chain([purpose])
            .chain(notes.iter().copied());
        let comments: String = all_notes.map(|note| format!("; {}\n", inert(note))).collect();
        let values: String = changes
            .iter()
            .filter(|change| is_load || !change.old.is_nan())
            .map(|change| {
                format!("{}={}\n", change.variable, short(if is_load { change.new } else { change.old }, DECIMALS))
            })
            .collect();
        format!("{header}{comments}METRIC\nCHANDATA(1)\n{values}M17\n")
    })
}

/// The way back is written first.
pub fn write_pair(folder: &Path, name: &str, [load, undo]: [String; 2], existing: Existing) -> Result<[PathBuf; 2]> {
    let paths = ["", "_UNDO"].map(|suffix| folder.join(format!("{name}{suffix}.INI")));
    write::all(&[(&paths[1], undo), (&paths[0], load)], existing)?;
    Ok(paths)
}
