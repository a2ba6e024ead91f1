//! `comp temperature`

use super::control::Control;
use super::positioning::read_test;
use crate::cli::{Outcome, args};
use crate::error::{Result, refuse};
use crate::geometry::stats;
use crate::report::Sheet;
use crate::text::number::fixed;
use crate::text::show::file_name;
use serde_json::json;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Temperature {
    /// Positioning tests of one axis, at different temperatures
    #[arg(required = true)]
    tests: Vec<PathBuf>,
    /// The temperature of each, in the same order, between commas
    #[arg(long, value_name = "DEG C", allow_hyphen_values = true, value_parser = args::list)]
    temperatures: args::List,
    /// The temperature to give parameters for
    #[arg(long, value_name = "DEG C", allow_hyphen_values = true, value_parser = args::any_number)]
    at: f64,
    #[command(flatten)]
    control: Control,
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
        let each_test = self.tests.iter().zip(&tests).zip(temperatures).map(|((path, test), temperature)| {
            let [own_offset, own_slope] = test.line(self.control.reference);
            let [offset_left, slope_left] = [(own_offset, offset), (own_slope, slope)]
                .map(|(measured, [value, change])| measured - value - change * (temperature - self.at));
            let (reference, positions) = (self.control.reference, test.targets.iter().map(|target| target.position));
            let left = stats::largest_abs(positions.map(|position| offset_left + slope_left * (position - reference)));
            [file_name(path), temperature.to_string(), fixed(own_slope * 1e6, 2), fixed(left * 1e3, 1)]
        });
        sheet.table(["Test", "deg C", "Slope, um/m", "Off the trend, um"], each_test);
        let mut outcome = Outcome::new(
            &json!({"offset_per_kelvin": offset[1], "slope_per_kelvin": slope[1], "simulated": sheet.simulated}),
            sheet,
        );
        let known = self.control.present()?.0;
        let settings = self.control.line([offset[0], slope[0]], known, true, &mut outcome);
        let largest = stats::largest_abs(
            tests[0].targets.iter().map(|target| offset[0] + slope[0] * (target.position - self.control.reference)),
        );
        self.control.deliver(&[("comp", "", settings)], largest, known.is_some(), &mut outcome)?;
        Ok(outcome)
    }
}
