//! Many poses: the ball is fixed on the table, so the true kinematics map every reading to one point.

use crate::error::{Result, refuse};
use crate::geometry::least_squares::{Minimum, minimise};
use crate::geometry::{Vec3, across, stats};
use crate::machine::errors::{AxisErrors, Errors};
use crate::machine::{Joints, Rig};
use crate::report::{Plot, Sheet, Stroke};
use crate::text::number::{fixed, signed};
use crate::text::show::and_list;
use serde::Serialize;

/// Tilts are fitted as mm over this length, so that they weigh like shifts.
const LEVER: f64 = 100.0;
/// A value that moves this many times further than a reading does is not determined.
const UNDETERMINED: f64 = 100.0;

#[derive(Clone, Serialize)]
pub struct Value {
    /// As in ISO 230-1.
    pub name: String,
    pub axis: char,
    pub value: f64,
    /// At 95 %.
    pub uncertainty: f64,
    /// The standard deviation that 1 um of noise in the readings gives.
    pub per_um_of_noise: f64,
    pub unit: &'static str,
}

#[derive(Serialize)]
pub struct Fit {
    pub values: Vec<Value>,
    pub ball: [f64; 3],
    pub scatter_before_um: f64,
    pub scatter_after_um: f64,
    pub residuals_um: Vec<f64>,
    /// The index of a reading that does not fit the others.
    #[serde(skip)]
    pub suspect: Option<usize>,
    #[serde(skip)]
    pub errors: Errors,
}

fn errors_of(rig: &Rig, values: &[f64], tilts: bool) -> Errors {
    let axes =
        rig.machine.rotary_axes().iter().zip(values[3..].chunks(if tilts { 4 } else { 2 })).map(|(axis, own)| {
            let [first, second] = across(axis.direction);
            let tilt = tilts.then(|| (first * own[2] + second * own[3]) * (1.0 / LEVER).to_degrees());
            (axis.name, AxisErrors { shift: Some(first * own[0] + second * own[1]), tilt, ..AxisErrors::default() })
        });
    Errors { simulated: false, axes: axes.collect() }
}

fn solve(rig: &Rig, readings: &[Joints], tilts: bool) -> Minimum {
    let mut start = vec![0.0; 3 + rig.machine.rotary_axes().len() * if tilts { 4 } else { 2 }];
    start[..3].copy_from_slice(rig.pose(&readings[0]).tip.as_slice());
    minimise(&start, |values| {
        let (errors, ball) = (errors_of(rig, values, tilts), Vec3::from_row_slice(&values[..3]));
        readings.iter().flat_map(|joints| <[f64; 3]>::from(rig.actual_pose(joints, &errors).tip - ball)).collect()
    })
}

fn noise_of(minimum: &Minimum) -> f64 {
    minimum.residuals.norm() / (minimum.residuals.len().saturating_sub(minimum.values.len()).max(1) as f64).sqrt()
}

pub fn fit(rig: &Rig, readings: &[Joints], tilts: bool) -> Result<Fit> {
    if !rig.machine.has_rotary() || readings.is_empty() {
        return refuse("there is no rotary axis, or no reading", "Check the machine and the table.");
    }
    let minimum = solve(rig, readings, tilts);
    let freedom = minimum.residuals.len() as f64 - minimum.values.len() as f64;
    // Student's t at 95 %, to 2 % from three degrees of freedom on.
    let spread = noise_of(&minimum) * (1.96 + 2.37 / freedom + 3.6 / (freedom * freedom));
    let (sensitivities, each) = (minimum.sensitivities(), if tilts { 4 } else { 2 });
    let value = |index: usize| {
        let (axis, place) = (&rig.machine.rotary_axes()[(index - 3) / each], (index - 3) % each);
        let letter = ['X', 'Y', 'Z', 'A', 'B', 'C'][across(axis.direction)[place % 2].iamax() + place / 2 * 3];
        let (scale, unit) = if place < 2 { (1e3, "um") } else { (1e6 / LEVER, "urad") };
        let (value, sensitivity) = (minimum.values[index] * scale, sensitivities[index] * scale);
        Value {
            name: format!("E{letter}0{}", axis.name),
            axis: axis.name,
            value,
            uncertainty: sensitivity * spread,
            per_um_of_noise: sensitivity / 1e3,
            unit,
        }
    };
    let weak: indexmap::IndexSet<char> = (3..sensitivities.len())
        .filter(|&index| sensitivities[index] > UNDETERMINED)
        .map(|index| value(index).axis)
        .collect();
    if !weak.is_empty() || freedom < 2.0 {
        let is_still = |name: &char| {
            rig.machine
                .index_of(*name)
                .is_some_and(|index| stats::range(readings.iter().map(|joints| joints[index])) < 1.0)
        };
        let named: Vec<char> = if weak.iter().any(is_still) {
            weak.into_iter().filter(is_still).collect()
        } else {
            weak.into_iter().collect()
        };
        let names = if named.is_empty() {
            and_list(rig.machine.rotary_axes().iter().map(|axis| axis.name))
        } else {
            and_list(named)
        };
        let advice = format!(
            "Add poses with {names} at three or more angles, 30 deg or more apart, and with the ball well off that axis."
        );
        return refuse(format!("these {} poses do not determine axis {names}", readings.len()), advice);
    }
    let tips: Vec<Vec3> = readings.iter().map(|joints| rig.pose(joints).tip).collect();
    let middle = tips.iter().sum::<Vec3>() / tips.len() as f64;
    let residuals_um: Vec<f64> =
        minimum.residuals.as_slice().chunks(3).map(|miss| Vec3::from_row_slice(miss).norm() * 1e3).collect();
    // A bad reading drags the fit towards itself, so the worst few are each left out in turn.
    let mut worst: Vec<usize> = (0..readings.len()).collect();
    worst.sort_by(|&a, &b| residuals_um[b].total_cmp(&residuals_um[a]));
    let without =
        |index: usize| (index, noise_of(&solve(rig, &[&readings[..index], &readings[index + 1..]].concat(), tilts)));
    let best = stats::min_by(worst.into_iter().take(4).filter(|_| freedom > 8.0).map(without), |(_, noise)| *noise);
    let suspect = best.filter(|(index, noise)| residuals_um[*index] > 2.0f64.max(5e3 * noise)).map(|(index, _)| index);
    Ok(Fit {
        values: (3..sensitivities.len()).map(value).collect(),
        ball: [0, 1, 2].map(|axis| minimum.values[axis]),
        scatter_before_um: stats::largest_abs(tips.iter().map(|tip| (tip - middle).norm() * 1e3)),
        scatter_after_um: stats::largest_abs(residuals_um.iter().copied()),
        errors: errors_of(rig, minimum.values.as_slice(), tilts),
        residuals_um,
        suspect,
    })
}

impl Fit {
    pub fn add_to(&self, sheet: &mut Sheet, rig: &Rig, readings: &[Joints]) {
        let rows = self.values.iter().map(|value| {
            [value.name.clone(), signed(value.value, 1), fixed(value.uncertainty, 1), value.unit.to_owned()]
        });
        sheet.table(["ISO 230-1", "From the machine file", "+- at 95 %", "Unit"], rows);
        if rig.machine.file.tool_chain.len() > 3 || rig.machine.pose_order[0] >= 3 {
            sheet.text("On a head, a wrong tool length looks exactly like a pivot error in Z. Check the length before you believe that value.");
        }
        sheet.plot(rig.machine.axes.iter().enumerate().skip(3).fold(
            Plot::new("Residual against angle", "deg", "um"),
            |plot, (index, axis)| {
                plot.with(
                    axis.name,
                    Stroke::Marks,
                    readings.iter().zip(&self.residuals_um).map(|(joints, residual)| [joints[index], *residual]),
                )
            },
        ));
    }
}
