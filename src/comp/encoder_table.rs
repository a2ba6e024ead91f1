//! The encoder (leadscrew) table. An active one keeps its grid, and the measured curve is added to it.

use super::parameters::change;
use super::positioning::Test;
use crate::control::changes::Change;
use crate::control::dump::Dump;
use crate::error::{Result, refuse};
use crate::geometry::{interpolate, stats};

pub const SIGN_TEST: &str = "The table is NOT TRIED on a real control. Prove it first: load it, and measure again. \
    An error that has doubled means a reversed sign: load the undo file.";
const MAX_POINTS: f64 = 5000.0;
/// A grid that misses no target by more than this, in mm, follows the curve.
pub const CLOSE_ENOUGH: f64 = 0.0005;

pub struct EncoderTable {
    /// Every point, and the grid. An old value that is not known is NaN.
    pub changes: Vec<Change>,
    /// What it leaves of each target's mean deviation, against that at the reference.
    pub left: Vec<f64>,
}

#[derive(Clone, Copy)]
struct Grid {
    first: f64,
    step: f64,
    count: usize,
}

impl Grid {
    fn positions(self) -> Vec<f64> {
        (0..self.count).map(|point| self.first + point as f64 * self.step).collect()
    }

    fn misses(self, (at, means): &(Vec<f64>, Vec<f64>)) -> Vec<f64> {
        let positions = self.positions();
        let values: Vec<f64> = positions.iter().map(|position| interpolate(at, means, *position)).collect();
        at.iter().zip(means).map(|(target, mean)| mean - interpolate(&positions, &values, *target)).collect()
    }

    /// The coarsest that follows the curve, or else the best that there is room for.
    fn fitting(curve: &(Vec<f64>, Vec<f64>), room: usize) -> Option<Self> {
        let (first, length) = (curve.0[0], curve.0[curve.0.len() - 1] - curve.0[0]);
        let grids = (curve.0.len().min(room).max(2)..=room).map(|count| Self {
            first,
            step: length / (count - 1) as f64,
            count,
        });
        stats::min_by(grids.take(500), |grid| stats::largest_abs(grid.misses(curve)).max(CLOSE_ENOUGH))
    }
}

impl EncoderTable {
    /// `tables` holds the control's present table; it may be the dump itself.
    pub fn new(test: &Test, reference: f64, (dump, tables): (&Dump, &Dump), number: u32, encoder: u8) -> Result<Self> {
        let index = format!("{},AX{number}", encoder - 1);
        let is_active = dump.required(&format!("$MA_ENC_COMP_ENABLE[{index}]"))? != 0.0;
        let old = |variable: &str| match tables.number(variable)? {
            None if is_active => refuse(
                format!("the encoder table is active, but {variable} is not given"),
                "Give the control's present table too (--present-table).",
            ),
            value => Ok(value.unwrap_or(f64::NAN)),
        };
        let names = ["STEP", "MIN", "MAX", "IS_MODULO"].map(|name| format!("$AA_ENC_COMP_{name}[{index}]"));
        let old_layout @ [step, first, last, modulo] =
            [old(&names[0])?, old(&names[1])?, old(&names[2])?, old(&names[3])?];
        let (curve, room) =
            (test.curve(), dump.required(&format!("$MA_MM_ENC_COMP_MAX_POINTS[{index}]"))?.min(MAX_POINTS));
        let count = ((last - first) / step).round() + 1.0;
        let grid = match is_active {
            true => {
                ((2.0..=room).contains(&count) && modulo == 0.0).then_some(Grid { first, step, count: count as usize })
            }
            false => Grid::fitting(&curve, room as usize),
        };
        let Some(grid) = grid else {
            let cause =
                format!("the control has room for {room} points, which is too few, or its table is a modulo one");
            return refuse(cause, "Use the line. Do NOT raise MD38000: that wipes programs and tool data.");
        };
        let measured = |position: f64| interpolate(&curve.0, &curve.1, position);
        let point = |(point, position): (usize, f64)| {
            let variable = format!("$AA_ENC_COMP[{},{point},AX{number}]", encoder - 1);
            let before = old(&variable)?;
            let new = measured(position) - measured(reference) + if is_active { before } else { 0.0 };
            Ok(change(&format!("Point {point} at {position:.3}"), variable, (before, new), "mm", "with MD32700=1"))
        };
        let new_layout = if is_active { old_layout } else { [grid.step, grid.first, curve.0[curve.0.len() - 1], 0.0] };
        let layout = names.iter().zip(old_layout.into_iter().zip(new_layout));
        let layout = layout.map(|(name, values)| Ok(change(name, name.clone(), values, "", "with MD32700=1")));
        let changes = grid.positions().into_iter().enumerate().map(point).chain(layout).collect::<Result<_>>()?;
        Ok(Self { changes, left: grid.misses(&curve) })
    }
}
