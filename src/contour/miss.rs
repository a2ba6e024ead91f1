//! For each sample, the way from the nearest point of the commanded path to the actual tip.

use crate::geometry::sampled_curve::SampledCurve;
use crate::geometry::{Vec3, angle_between};
use crate::machine::{Joints, Pose, Rig};
use crate::trace::Recording;
use rayon::prelude::*;
use std::ops::Range;

const CHUNK: usize = 4096;
/// Two passes of a path that are this equally near, in mm, are told apart by time.
const TIE: f64 = 2e-6;
/// A tip that moves less than this in a sample, in mm, has no direction of travel.
const STILL_STEP: f64 = 2e-5;
/// While rotary axes turn, the rounding of the setpoints makes a still tip tremble by up to this, in mm.
const TREMBLE: f64 = 0.002;

#[derive(Clone, Copy, Default, Debug)]
pub struct Miss {
    pub vector: [f32; 3],
    pub side: f32,
    pub orientation_deg: f32,
    /// How many samples ago the setpoint was at the nearest point.
    pub behind: f32,
    /// How far the commanded tip has moved since the sample before.
    pub step: f32,
}

impl Miss {
    pub fn vector(&self) -> Vec3 {
        Vec3::from(self.vector.map(f64::from))
    }

    pub fn distance(&self) -> f64 {
        self.vector().norm()
    }

    /// The sample whose setpoint is nearest, for the miss at `index`.
    pub fn foot(&self, index: usize) -> usize {
        (index as f64 - f64::from(self.behind) + 0.5) as usize
    }
}

/// Which stretch of setpoints to search, in samples around the present one.
struct Window {
    expected: f64,
    back: usize,
    /// After a stop the tip is still behind on the path, however long ago the setpoint passed there.
    furthest_back: usize,
    ahead: usize,
}

impl Window {
    fn new((shortest, longest): (f64, f64), interval: f64) -> Self {
        let samples = |seconds: f64| ((seconds.max(0.0) / interval).ceil() as usize).min(20_000) + 2;
        let longest = longest.max(0.0);
        Self {
            expected: (shortest + longest) / 2.0 / interval,
            back: samples(2.0 * longest + 0.004),
            furthest_back: samples(15.0 * longest + 0.05),
            ahead: samples(0.004 - 2.0 * shortest.min(0.0)),
        }
    }
}

/// The misses of `samples`, where `actual` holds each axis' positions from the recording's first sample on.
pub fn measure(
    recording: &Recording,
    actual: &[&[f64]],
    rig: &Rig,
    samples: Range<usize>,
    lags: (f64, f64),
) -> Vec<Miss> {
    let window = Window::new(lags, recording.interval);
    let mut misses = vec![Miss::default(); samples.len()];
    misses.par_chunks_mut(CHUNK).enumerate().for_each(|(chunk, misses)| {
        let start = samples.start + chunk * CHUNK;
        let first = start.saturating_sub(window.furthest_back + 4);
        let path = Path::new(recording, rig, first..recording.len().min(start + misses.len() + window.ahead + 5));
        for (miss, index) in misses.iter_mut().zip(start..) {
            let joints: Joints = std::array::from_fn(|axis| actual.get(axis).map_or(0.0, |values| values[index]));
            *miss = path.miss(rig.pose(&joints), index - first, &window);
        }
    });
    misses
}

/// A stretch of the commanded path.
struct Path {
    points: Vec<Vec3>,
    along: Vec<f64>,
    tips: SampledCurve,
    tool_axes: SampledCurve,
    has_rotary: bool,
}

impl Path {
    fn new(recording: &Recording, rig: &Rig, samples: Range<usize>) -> Self {
        let poses = samples.map(|index| rig.pose(&recording.setpoint(index)));
        let (points, tool_axes): (Vec<Vec3>, Vec<Vec3>) = poses.map(|pose| (pose.tip, pose.axis)).unzip();
        let mut along = vec![0.0; points.len()];
        for index in 1..points.len() {
            along[index] = along[index - 1] + (points[index] - points[index - 1]).norm();
        }
        let (tips, has_rotary) = (SampledCurve::new(&points), rig.machine.has_rotary());
        Self { tips, tool_axes: SampledCurve::new(&tool_axes), points, along, has_rotary }
    }

    fn only_trembles(&self, time: f64) -> bool {
        let (middle, last) = (time as usize, self.points.len() - 1);
        let around = &self.points[middle.saturating_sub(6)..=(middle + 6).min(last)];
        self.has_rotary && around.iter().all(|point| (point - self.points[middle]).norm() < TREMBLE)
    }

    fn miss(&self, actual: Pose, now: usize, window: &Window) -> Miss {
        let mut first = now.saturating_sub(window.back);
        let earliest = now.saturating_sub(window.furthest_back);
        let reach = self.along[now] - 2.0 * (actual.tip - self.points[now]).norm();
        // Where the tip stands still, the path within reach has no length: then it all counts.
        if self.along[first] > reach {
            first = earliest + self.along[earliest..first].partition_point(|&along| along <= reach).saturating_sub(1);
        }
        let spans = first..(now + window.ahead).min(self.points.len() - 1);
        let expected = (now as f64 - window.expected) as usize;
        let time = self.tips.nearest(actual.tip, spans.clone(), expected, TIE);
        let (vector, travel) = (actual.tip - self.tips.at(time), self.tips.slope(time));
        let tool_axis = self.tool_axes.at(time);
        let mut orientation = angle_between(actual.axis, tool_axis);

        // A still tip is equally near at all times, so the tool's direction decides among those.
        let is_still = travel.norm() < STILL_STEP.max(self.tool_axes.slope(time).norm()) || self.only_trembles(time);
        if is_still && orientation > 0.0 {
            let by_direction = self.tool_axes.nearest(actual.axis, earliest..spans.end, expected, 0.0);
            if (actual.tip - self.tips.at(by_direction)).norm() < vector.norm() + TREMBLE {
                orientation = orientation.min(angle_between(actual.axis, self.tool_axes.at(by_direction)));
            }
        }
        let sideways = tool_axis.cross(&travel).try_normalize(1e-3 * travel.norm()).filter(|_| !is_still);
        Miss {
            vector: vector.map(|value| value as f32).into(),
            side: sideways.map_or(0.0, |sideways| vector.dot(&sideways) as f32),
            orientation_deg: orientation as f32,
            behind: if is_still { window.expected } else { now as f64 - time } as f32,
            step: (self.along[now] - self.along[now.saturating_sub(1)]) as f32,
        }
    }
}
