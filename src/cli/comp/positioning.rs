//! `comp positioning` and `comp temperature`

use crate::cli::{Context, Outcome, args};
use crate::comp::laser;
use crate::comp::parameters::{self, Present, SIGN_TEST};
use crate::comp::positioning::Test;
use crate::control::changes::{self, Change};
use crate::control::dump::Dump;
use crate::control::import::axis_numbers;
use crate::error::{Error, Place, Result, refuse};
use crate::geometry::{interpolate, stats};
use crate::history::Record;
use crate::machine::errors::{AxisErrors, Errors};
use crate::progress::Progress;
use crate::report::Sheet;
use crate::text::number::fixed;
use crate::text::write::{self, Existing};
use crate::text::{Source, Table};
use serde_json::json;
use std::path::{Path, PathBuf};

// What `positioning` and `temperature` both need to give parameters.
#[derive(clap::Args)]
pub struct Control {
    #[arg(long, value_parser = args::linear_axis)]
    axis: char,
    /// SD43920: the machine position at which the offset holds
    #[arg(long, value_name = "MM", allow_hyphen_values = true, value_parser = args::any_number)]
    reference: f64,
    /// A dump of the control's data as they were while measuring
    #[arg(long, value_name = "FILE", conflicts_with = "present_values")]
    present: Option<PathBuf>,
    /// Or typed: the machine axis number, MD32750, SD43900, SD43910, SD43920 and MD32760
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, value_parser = args::numbers::<6>)]
    present_values: Option<[f64; 6]>,
    /// Write the files to load and to undo into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// A larger correction needs a second confirmation before files are written
    #[arg(long, value_name = "MM", default_value_t = 0.1, value_parser = |text: &str| args::between(text, 0.0, 5.0))]
    limit: f64,
    /// Confirm a correction over the limit
    #[arg(long)]
    confirm_large: bool,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

#[derive(clap::Args)]
pub struct Positioning {
    /// A table target,direction,run,measured (CSV or xlsx), or a laser's .rtl
    readings: PathBuf,
    #[command(flatten)]
    control: Control,
    /// What to load: the line (SD43900, SD43910), or the encoder table
    #[arg(long = "use", default_value = "line", value_parser = ["line", "table"])]
    choice: String,
    /// Correct the backlash (MD32450) too
    #[arg(long)]
    backlash: bool,
    /// The measuring system in use, for the table and the backlash
    #[arg(long, value_parser = clap::value_parser!(u8).range(1..=2))]
    encoder: Option<u8>,
    /// The control's present encoder table (AX_EEC.INI), if the dump lacks it
    #[arg(long, value_name = "FILE")]
    present_table: Option<PathBuf>,
    /// An earlier test of this axis, to compare with
    #[arg(long, value_name = "FILE")]
    before: Option<PathBuf>,
    /// Write the measured curve as an error file, less what the files to load correct
    #[arg(long, value_name = "NEW_FILE")]
    error_file: Option<PathBuf>,
    /// The machine that the history keeps this under
    #[arg(long, value_name = "MACHINE")]
    machine: Option<String>,
    /// Keep the result in the history
    #[arg(long)]
    save: bool,
}

#[derive(clap::Args)]
pub struct Temperature {
    /// Positioning tests of one axis, at different temperatures
    #[arg(required = true)]
    tests: Vec<PathBuf>,
    /// The temperature of each, in the same order
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, value_parser = args::list)]
    temperatures: args::List,
    /// The temperature to give parameters for
    #[arg(long, value_name = "DEG C", allow_hyphen_values = true, value_parser = args::any_number)]
    at: f64,
    #[command(flatten)]
    control: Control,
}

/// The axis' number and its present settings, if they were given.
type Known = Option<(u32, Present)>;

fn read_test(path: &Path) -> Result<Test> {
    let source = Source::open(path, &Progress::default())?;
    if laser::is_laser_file(&source) {
        laser::read(source)
    } else {
        Table::new(source).and_then(|mut table| Test::from_table(&mut table))
    }
    .in_file(path)
}

impl Control {
    /// The axis' number and present settings, and the dump that they came from.
    fn present(&self) -> Result<(Known, Option<Dump>)> {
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
                    "See --help.",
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

    /// Adds the line's parameters to the JSON, and gives them.
    fn line(&self, line: [f64; 2], known: Known, outcome: &mut Outcome) -> Vec<Change> {
        let (number, present) = known.unwrap_or_default();
        let all = present.with_line(line, self.reference, number);
        outcome.json["parameters"] =
            json!({"MD32750": all[0].new as u32, "SD43900": all[1].new, "SD43910": all[2].new, "SD43920": all[3].new});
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
    fn deliver(
        &self,
        sets: &[(&str, &str, Vec<Change>)],
        largest: f64,
        is_known: bool,
        outcome: &mut Outcome,
    ) -> Result<()> {
        let all: Vec<Change> = sets.iter().flat_map(|set| set.2.clone()).collect();
        changes::add_table(&mut outcome.sheet, &all);
        outcome.sheet.warning(SIGN_TEST);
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
            let texts = changes::load_and_undo(header, &[how, SIGN_TEST], outcome.sheet.simulated, set);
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

impl Positioning {
    pub fn run(&self, context: &Context) -> Result<Outcome> {
        let (test, before) = (read_test(&self.readings)?, self.before.as_deref().map(read_test).transpose()?);
        let (control, existing) = (&self.control, Existing::replace_if(self.control.force));
        let ((known, dump), line, (at, means)) = (control.present()?, test.line(control.reference), test.curve());
        let on_line = |position: f64| line[0] + line[1] * (position - control.reference);
        let mut outcome = self.figures(&test, before.as_ref(), &on_line);
        let mut settings = control.line(line, known, &mut outcome);
        let for_encoder = || match (&dump, known, self.encoder) {
            (Some(dump), Some((number, _)), Some(encoder)) => Ok((dump, number, encoder)),
            _ => refuse(
                "the table and the backlash need a dump, and the measuring system in use",
                "Give both (--present, --encoder). Neither is guessed.",
            ),
        };
        let mut table = Vec::new();
        if self.choice == "table" {
            let ((dump, number, encoder), own) =
                (for_encoder()?, self.present_table.as_deref().map(Dump::read).transpose()?);
            table = parameters::encoder_table(
                &test,
                control.reference,
                (dump, own.as_ref().unwrap_or(dump)),
                number,
                encoder,
            )?;
            (settings, outcome.good) = (Vec::new(), true);
        }
        if self.backlash {
            let (dump, number, encoder) = for_encoder()?;
            settings.push(parameters::backlash(&test, dump, number, encoder)?);
        }
        self.error_file.iter().try_for_each(|path| existing.check(path))?;
        let sets = [("comp", "", settings), ("table", "%_N_AX_EEC_INI\n", table)];
        control.deliver(&sets, stats::largest_abs(means.iter().copied()), known.is_some(), &mut outcome)?;
        outcome.sheet.plot(test.plot(before.as_ref()));
        if let Some(path) = &self.error_file {
            let (is_loaded, is_table) = (control.out.is_some(), self.choice == "table");
            let loaded = (is_loaded && is_table).then(|| format!("E{0}{0}", control.axis)).into_iter().collect();
            let mut axis = AxisErrors { at: at.clone(), loaded, ..AxisErrors::default() };
            axis.components[usize::from(control.axis as u8 - b'X')] = at
                .iter()
                .zip(&means)
                .map(|(at, mean)| mean - on_line(*at) * f64::from(is_loaded && !is_table))
                .collect();
            write::text(
                path,
                Errors { simulated: test.simulated, axes: [(control.axis, axis)].into() }.to_text()?,
                existing,
            )?;
            outcome.list_files(&[("error_file", Some(path))]);
        }
        let figures =
            [("backlash um".to_owned(), test.backlash() * 1e3), ("slope um/m".to_owned(), line[1] * 1e6)].into();
        let record = Record::new(
            &args::machine_name(&self.machine, context)?,
            &format!("Positioning of {}", control.axis),
            "COMP",
            test.figures().e,
        );
        Ok(outcome.kept(Record { figures, ..record }, self.save, context))
    }

    fn figures(&self, test: &Test, before: Option<&Test>, on_line: &dyn Fn(f64) -> f64) -> Outcome {
        let mut sheet = Sheet::new(
            format!("Positioning of {}: {} targets", self.control.axis, test.targets.len()),
            test.simulated || before.is_some_and(|test| test.simulated),
        );
        let row = |name: &str, test: &Test| {
            let figures = test.figures();
            let values =
                [figures.a, figures.b, Some(figures.e), Some(figures.m), figures.r, Some(test.mean_error_um())];
            [name.to_owned()]
                .into_iter()
                .chain(values.map(|value| value.map_or("-".to_owned(), |value| fixed(value, 1))))
                .collect::<Vec<_>>()
        };
        sheet.table(
            ["ISO 230-2, um", "A", "B", "E", "M", "R", "Mean error"],
            before.map(|before| row("Before", before)).into_iter().chain([row("This test", test)]),
        );
        let reduction = before.map(|before| 100.0 * (1.0 - test.mean_error_um() / before.mean_error_um().max(1e-9)));
        reduction.iter().for_each(|share| sheet.text(format!("The mean error is {share:.1} % smaller than before.")));
        let ((at, means), backlash) = (test.curve(), test.backlash());
        let on_curve = |position: f64| interpolate(&at, &means, position);
        let choices = [
            ("line", test.left_after(on_line, 0.0)),
            ("line_and_backlash", test.left_after(on_line, backlash)),
            ("table", test.left_after(on_curve, 0.0)),
            ("table_and_backlash", test.left_after(on_curve, backlash)),
        ];
        sheet.table(
            [format!("Choice (backlash {:.1} um)", backlash * 1e3), "Would leave E, um".to_owned()],
            choices.map(|(name, left)| [name.replace('_', " "), fixed(left, 1)]),
        );
        if choices[0].1 - choices[2].1 > 3f64.max(0.25 * test.figures().e) && self.choice == "line" {
            sheet.text("A line is not enough here: the encoder table would leave much less.");
        }
        let left: indexmap::IndexMap<_, _> = choices.into();
        let result = json!({
            "iso_230_2_um": test.figures(), "before_um": before.map(Test::figures), "mean_error_um": test.mean_error_um(), "reduction_pct": reduction,
            "backlash_um": backlash * 1e3, "would_leave_um": left, "simulated": sheet.simulated,
        });
        Outcome::new(&result, sheet)
    }
}

impl Temperature {
    pub fn run(&self) -> Result<Outcome> {
        let (tests, temperatures) =
            (self.tests.iter().map(|path| read_test(path)).collect::<Result<Vec<_>>>()?, &self.temperatures.0);
        let (coldest, warmest) = stats::bounds(temperatures.iter().copied());
        if tests.len() != temperatures.len() || warmest - coldest < 1.0 {
            return refuse(
                "each test needs its temperature, and they must differ by 1 K or more",
                "Give two tests or more.",
            );
        }
        if !(coldest - 2.0..=warmest + 2.0).contains(&self.at) {
            return refuse(
                format!("{} deg C is outside the measured {coldest} to {warmest}", self.at),
                "Measure near that temperature too.",
            );
        }
        let [offset, slope] = [0, 1].map(|part| {
            stats::line(
                tests
                    .iter()
                    .zip(temperatures)
                    .map(|(test, temperature)| [*temperature, test.line(self.control.reference)[part]]),
                self.at,
            )
        });
        let mut sheet = Sheet::new(
            format!("Positioning of {} at {} deg C", self.control.axis, self.at),
            tests.iter().any(|test| test.simulated),
        );
        let rows = [("Offset, um", offset.map(|value| value * 1e3)), ("Slope, um/m", slope.map(|value| value * 1e6))];
        sheet.table(
            ["", "At that temperature", "For each K more"],
            rows.map(|(name, [value, change])| [name.to_owned(), fixed(value, 2), fixed(change, 3)]),
        );
        let mut outcome = Outcome::new(
            &json!({"offset_per_kelvin": offset[1], "slope_per_kelvin": slope[1], "simulated": sheet.simulated}),
            sheet,
        );
        let known = self.control.present()?.0;
        let settings = self.control.line([offset[0], slope[0]], known, &mut outcome);
        let largest = stats::largest_abs(
            tests[0].targets.iter().map(|target| offset[0] + slope[0] * (target.position - self.control.reference)),
        );
        self.control.deliver(&[("comp", "", settings)], largest, known.is_some(), &mut outcome)?;
        Ok(outcome)
    }
}
