//! How an axis follows its setpoint.

use super::AxisRecord;
use crate::geometry::least_squares::RunningFit;
use crate::geometry::{nearest_turn, stats};

/// An axis that moves less than this, in mm or degrees, has no lag worth stating.
const LEAST_MOTION: f64 = 0.01;

/// Velocity and acceleration at a sample, by central differences. Zero at the ends.
pub fn rates(values: &[f64], index: usize, interval: f64) -> (f64, f64) {
    match values.get(index.wrapping_sub(1)..index + 2) {
        Some(&[before, here, after]) => {
            ((after - before) * (0.5 / interval), (after - 2.0 * here + before) * (1.0 / (interval * interval)))
        }
        _ => (0.0, 0.0),
    }
}

/// Takes out the jumps of 360 degrees that a modulo axis shows.
pub fn unwrap(values: &mut [f64]) {
    for index in 1..values.len() {
        values[index] = nearest_turn(values[index], values[index - 1]);
    }
}

impl AxisRecord {
    /// Makes both signals of a rotary axis continuous, and puts them on the same turn.
    pub fn unwrap(&mut self) {
        unwrap(&mut self.set);
        self.act.iter_mut().zip(&self.set).for_each(|(act, set)| *act = nearest_turn(*act, *set));
    }

    /// Setpoint minus actual.
    pub fn errors(&self) -> impl Iterator<Item = f64> {
        self.set.iter().zip(&self.act).map(|(set, act)| set - act)
    }

    pub fn following_max(&self) -> f64 {
        stats::largest_abs(self.errors())
    }

    pub fn travel(&self) -> f64 {
        stats::range(self.set.iter().copied())
    }

    /// In seconds: the first coefficient of a fit of the following error on the setpoint's velocity and acceleration.
    pub fn lag(&self, interval: f64) -> Option<f64> {
        if self.travel() < LEAST_MOTION {
            return None;
        }
        let mut fit = RunningFit::<2>::new();
        for (index, error) in self.errors().enumerate() {
            fit.add(rates(&self.set, index, interval).into(), error);
        }
        Some(fit.solve(2)[0])
    }

    /// Why this cannot be the encoder that the position loop uses, if it cannot.
    pub fn why_not_following(&self, interval: f64, lag: Option<f64>) -> Option<String> {
        const LONGEST_LAG: f64 = 0.3;
        let (travel, reading_range) = (self.travel(), stats::range(self.act.iter().copied()));
        let top_speed = stats::largest_abs(self.set.windows(2).map(|pair| pair[1] - pair[0])) / interval;
        let mean_speed = (self.set[self.set.len() - 1] - self.set[0]) / (self.set.len() as f64 * interval);
        let offset = stats::mean(self.errors()) - lag.unwrap_or(0.0).clamp(0.0, LONGEST_LAG) * mean_speed;
        let lag = lag.filter(|_| travel > 0.5).unwrap_or(0.0);
        match self.following_max() {
            _ if travel > 0.05 && reading_range < 0.1 * travel => {
                Some("it stands still while the setpoint moves".into())
            }
            error if error > LONGEST_LAG * top_speed + 1.0 || offset.abs() > 1.0 => {
                Some(format!("it reads up to {error:.3} away from it"))
            }
            _ if lag < -0.004 => Some(format!("it runs {:.1} ms ahead, as if the two were swapped", -lag * 1e3)),
            _ if lag > LONGEST_LAG => Some(format!("it runs {:.0} ms behind", lag * 1e3)),
            _ => None,
        }
    }

    /// The first sample where both signals freeze in motion and then jump to catch up.
    pub fn first_lost_sample(&self) -> Option<usize> {
        const MOVING: f64 = 1e-3;
        let step = |values: &[f64], index: usize| (values[index] - values[index - 1]).abs();
        let held = |index: &usize| step(&self.set, *index) == 0.0 && step(&self.act, *index) == 0.0;
        (2..self.set.len()).filter(held).find(|&index| {
            let was_moving = step(&self.set, index - 1) > MOVING && step(&self.act, index - 1) > MOVING;
            let mut resumed = (index..self.set.len() - 1).filter(|later| !held(later));
            was_moving
                && resumed.next().is_some_and(|jump| step(&self.set, jump) > 1.5 * step(&self.set, jump + 1) + MOVING)
        })
    }
}
