//! The control's side of a positioning test: its present values, and the files that change them.

use crate::cli::{Outcome, args};
use crate::comp::encoder_table;
use crate::comp::parameters::{Present, SIGN_TEST};
use crate::control::changes::{self, Change};
use crate::control::dump::Dump;
use crate::control::import::axis_numbers;
use crate::error::{Error, Place, Result, refuse};
use crate::text::write::Existing;
use serde_json::json;
use std::path::PathBuf;

// What `positioning` and `temperature` both need to give parameters.
#[derive(clap::Args)]
pub struct Control {
    /// The axis that was measured: X, Y or Z
    #[arg(long, value_parser = args::linear_axis)]
    pub axis: char,
    /// SD43920: the machine position at which the offset holds
    #[arg(long, value_name = "MM", allow_hyphen_values = true, value_parser = args::any_number)]
    pub reference: f64,
    /// A dump of the control's data as they were while measuring
    #[arg(long, value_name = "FILE", conflicts_with = "present_values")]
    present: Option<PathBuf>,
    /// Or typed: the machine axis number, MD32750, SD43900, SD43910, SD43920 and MD32760
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, value_parser = args::numbers::<6>)]
    present_values: Option<[f64; 6]>,
    /// Write the files to load and to undo into this folder
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// A larger correction needs a second confirmation before files are written
    #[arg(long, value_name = "MM", default_value_t = 0.1, value_parser = |text: &str| args::between(text, 0.0, 5.0))]
    limit: f64,
    /// Confirm a correction over the limit
    #[arg(long)]
    confirm_large: bool,
    /// Replace files that exist
    #[arg(long)]
    pub force: bool,
}

/// The axis' number and its present settings, if they were given.
type Known = Option<(u32, Present)>;

impl Control {
    /// The axis' number and present settings, and the dump that they came from.
    pub fn present(&self) -> Result<(Known, Option<Dump>)> {
        let Some(path) = &self.present else {
            let typed = |[number, kind, offset, slope, reference, slope_limit]: [f64; 6]| match (
                number.fract(),
                kind.fract(),
            ) {
                (0.0, 0.0) if (1.0..=31.0).contains(&number) && (0.0..=7.0).contains(&kind) => {
                    Ok((number as u32, Present { kind: kind as u32, offset, slope, reference, slope_limit }))
                }
                _ => refuse(
                    "the present values must start with an axis number from 1, and MD32750 from 0 to 7",
                    "Type the axis number, MD32750, SD43900, SD43910, SD43920 and MD32760.",
                ),
            };
            return Ok((self.present_values.map(typed).transpose()?, None));
        };
        let dump = Dump::read(path)?;
        let Some(&number) = axis_numbers(&dump).in_file(path)?.get(&self.axis) else {
            return refuse(format!("the dump has no axis {}", self.axis), "Use this machine's dump.").in_file(path);
        };
        Ok((Some((number, Present::of(&dump, number).in_file(path)?)), Some(dump)))
    }

    /// Adds the line's parameters to the JSON, and gives them. Only a line that is to be loaded is warned about.
    pub fn line(&self, line: [f64; 2], known: Known, is_used: bool, outcome: &mut Outcome) -> Vec<Change> {
        let (number, present) = known.unwrap_or_default();
        let all = present.with_line(line, self.reference, number);
        outcome.json["parameters"] =
            json!({"MD32750": all[0].new as u32, "SD43900": all[1].new, "SD43910": all[2].new, "SD43920": all[3].new});
        if !is_used {
            return Vec::new();
        }
        if known.is_none() {
            outcome.sheet.warning("The present values were not given. These parameters are right only if no compensation was active while measuring.");
        } else if present.kind & 1 != 0 && present.offset != 0.0 {
            outcome.sheet.warning("SD43900 is in use, and the PLC may be writing it. Watch it before you change it, and read it back after.");
        }
        if all[2].new.abs() > present.slope_limit {
            outcome.sheet.warning(format!(
                "The slope is over MD32760 ({}), where the control would cap it without an alarm. Do not load it.",
                present.slope_limit
            ));
            outcome.good = false;
        }
        all
    }

    /// Shows the changes, and writes each set with its header and a way back.
    pub fn deliver(
        &self,
        sets: &[(&str, &str, Vec<Change>)],
        largest: f64,
        is_known: bool,
        outcome: &mut Outcome,
    ) -> Result<()> {
        let all: Vec<Change> = sets.iter().flat_map(|set| set.2.clone()).collect();
        changes::add_table(&mut outcome.sheet, &all);
        let has_table = sets.iter().any(|(_, header, set)| !header.is_empty() && !set.is_empty());
        let sign_test = if has_table { encoder_table::SIGN_TEST } else { SIGN_TEST };
        outcome.sheet.warning(sign_test);
        if all.iter().any(|change| change.old.is_nan()) {
            outcome.sheet.warning("The control's stored table is off and was not given, so no undo file can bring it back. Save it first.");
        }
        outcome.json["changes"] = json!(all);
        let Some(folder) = &self.out else { return Ok(()) };
        if !is_known || !outcome.good {
            return refuse(
                "no file is written without the control's present values, or with a slope over MD32760",
                "Give a dump or type them; for a steep slope use the table.",
            );
        }
        if largest > self.limit && !self.confirm_large {
            let cause = format!("the correction reaches {largest:.3} mm, over the limit of {} mm", self.limit);
            return Err(Error::new(
                cause,
                "Check the readings' unit and datum. To go on, confirm it (--confirm-large).",
            )
            .unless("--confirm-large"));
        }
        for (key, header, set) in sets.iter().filter(|set| !set.2.is_empty()) {
            let how = if header.is_empty() {
                "MD32750 acts after power-on."
            } else {
                "Set MD32700=0 for this encoder, load, set it to 1, then reference the axis."
            };
            let texts = changes::load_and_undo(header, &[how, sign_test], outcome.sheet.simulated, set);
            let [load, undo] = changes::write_pair(
                folder,
                &format!("TT_{}_{}", key.to_uppercase(), self.axis),
                texts,
                Existing::replace_if(self.force),
            )?;
            outcome.sheet.text(how);
            outcome.list_files(&[(&format!("{key}_load"), Some(&load)), (&format!("{key}_undo"), Some(&undo))]);
        }
        Ok(())
    }
}
