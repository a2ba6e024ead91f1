//! Calibrating the rotary axes with a ball.

pub mod dial;
pub mod fit;
pub mod programs;
pub mod readings;
pub mod verify;

use crate::error::Result;
use crate::geometry::angle_between;
use crate::machine::Machine;
use crate::machine::errors::{AxisErrors, Errors};
use serde::{Deserialize, Serialize};

/// The result of either method, kept until it has been put to use.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Calibration {
    pub simulated: bool,
    /// The directions were fitted too.
    pub tilts: bool,
    /// It went into the control or the machine file; or into an error file. Never both, or it would count twice.
    pub corrected: bool,
    pub in_error_file: bool,
    pub nominal: Machine,
    pub fitted: Machine,
}

impl Calibration {
    pub fn new(nominal: &Machine, errors: &Errors, simulated: bool) -> Result<Self> {
        let mut file = nominal.file.clone();
        for (axis, own) in nominal.rotary_axes().iter().filter_map(|axis| Some((axis, errors.axes.get(&axis.name)?))) {
            let direction =
                nalgebra::Rotation3::new(own.tilt.unwrap_or_default().map(f64::to_radians)) * axis.direction;
            let shift = own.shift.unwrap_or_default();
            let entry = file.axis.entry(axis.name.to_string()).or_default();
            (entry.point, entry.direction) =
                (Some((axis.point + shift - direction * direction.dot(&shift)).into()), Some(direction.into()));
        }
        let fitted = Machine::try_from(file).map_err(|error| error.located(""))?;
        let tilts = errors.axes.values().any(|own| own.tilt.is_some());
        Ok(Self { simulated, tilts, corrected: false, in_error_file: false, nominal: nominal.clone(), fitted })
    }

    pub fn errors(&self) -> Errors {
        let pairs = self.nominal.rotary_axes().iter().zip(self.fitted.rotary_axes());
        let axes = pairs.map(|(nominal, fitted)| {
            let about = nominal.direction.cross(&fitted.direction).try_normalize(0.0).unwrap_or_default();
            let tilt = self.tilts.then(|| about * angle_between(nominal.direction, fitted.direction));
            (nominal.name, AxisErrors { shift: Some(fitted.point - nominal.point), tilt, ..AxisErrors::default() })
        });
        Errors { simulated: self.simulated, axes: axes.collect() }
    }
}

#[cfg(test)]
mod tests;
