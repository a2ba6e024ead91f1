//! The test paths, as sections of points or arcs in work coordinates.

use super::branch::{Point, points_along};
use super::wall::Wall;
use crate::error::{Result, refuse};
use crate::geometry::{Vec3, turn};
use crate::machine::{Angles, Pose, Rig};
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

/// The frustum leans less than it opens, so that its last rotary axis makes a whole turn.
const CONE_HALF_ANGLE: f64 = 15.0;
const CONE_TILT: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Plane {
    Xy,
    Zx,
    Yz,
}

impl Plane {
    /// The axes across, up and out of the plane, right-handed.
    pub fn axes(self) -> [usize; 3] {
        match self {
            Self::Xy => [0, 1, 2],
            Self::Zx => [2, 0, 1],
            Self::Yz => [1, 2, 0],
        }
    }
}

#[derive(Clone)]
pub enum TestPath {
    Wall { wall: Wall, cutter_radius: f64 },
    Circle { plane: Plane, radius: f64 },
    Cone { radius: f64 },
    Rotary { angle: f64 },
}

pub enum Run {
    Points(Vec<Point>),
    /// A whole circle, with a quarter before it to get up to speed and a quarter after it to stop.
    Circle {
        centre: Vec3,
        plane: Plane,
        radius: f64,
        sense: f64,
    },
}

impl TestPath {
    /// What it is called, its usual program name, and its program number on HNC-8.
    pub fn names(&self) -> (String, &'static str, u32) {
        match self {
            Self::Wall { wall, .. } => (wall.name.clone(), "TT_S_PIECE", 7001),
            Self::Circle { plane, radius } => {
                (format!("Circle {} R{radius}", format!("{plane:?}").to_uppercase()), "TT_CIRCLE", 7002)
            }
            Self::Cone { radius } => (format!("Cone R{radius}"), "TT_CONE", 7003),
            Self::Rotary { angle } => (format!("Rotary {angle} deg"), "TT_ROTARY", 7004),
        }
    }

    /// A circle stands on the origin's height, and never dips below it.
    pub fn circle_centre(plane: Plane, radius: f64) -> Vec3 {
        Vec3::z() * if plane == Plane::Xy { 0.0 } else { radius }
    }

    pub fn sections(&self, rig: &Rig, chord: f64) -> Result<Vec<(String, Run)>> {
        let mut near = [0.0; 2];
        let mut along = |name: &str, curve: &dyn Fn(f64) -> Pose| {
            let points = points_along(rig, curve, chord, near)?;
            near = points[points.len() - 1].angles;
            Ok((name.to_owned(), Run::Points(points)))
        };
        let both_ways = [("CW", -1.0), ("CCW", 1.0)];
        match *self {
            Self::Wall { ref wall, cutter_radius } => {
                wall.faces.iter().map(|face| along(&face.name, &|u| face.cutter_at(u, cutter_radius))).collect()
            }
            Self::Cone { radius } => {
                both_ways.iter().map(|(name, sense)| along(name, &|u| on_cone(radius, sense * TAU * u))).collect()
            }
            Self::Circle { plane, radius } => {
                let centre = Self::circle_centre(plane, radius);
                Ok(both_ways
                    .map(|(name, sense)| (name.to_owned(), Run::Circle { centre, plane, radius, sense }))
                    .into())
            }
            Self::Rotary { angle } => swings(rig, angle),
        }
    }
}

fn on_cone(radius: f64, angle: f64) -> Pose {
    let outwards = Vec3::new(angle.cos(), angle.sin(), 0.0);
    let (sin, cos) = CONE_HALF_ANGLE.to_radians().sin_cos();
    let tilted = |vector: Vec3| turn(vector, Vec3::y(), CONE_TILT.to_radians().sin_cos());
    let lift = Vec3::z() * radius * CONE_TILT.to_radians().sin();
    Pose { tip: tilted(outwards * radius) + lift, axis: tilted(Vec3::z() * cos - outwards * sin) }
}

/// Each rotary axis and then both, about a still tip. Each section starts where the last one ended.
fn swings(rig: &Rig, angle: f64) -> Result<Vec<(String, Run)>> {
    let axes = rig.machine.rotary_axes();
    let is_upright = |slot: usize| axes[slot].direction.z.abs() > 0.99;
    let at = |slot: usize, share: f64| {
        let (axis, reach) = (&axes[slot], angle * if is_upright(slot) { 3.0 } else { 1.0 });
        (share * reach).clamp(axis.min + 0.001, axis.max - 0.001)
    };
    // The tilting axis goes first and stays tilted: an upright axis moves nothing while the tool is in line with it.
    let (tilting, other) = if axes.len() == 2 && is_upright(0) { (1, 0) } else { (0, 1) };
    let section = |name: String, stations: &[(f64, f64)]| {
        let angles_at = |(tilt, rest): (f64, f64)| -> Angles {
            [0, 1]
                .map(|slot| if slot >= axes.len() { 0.0 } else { at(slot, if slot == tilting { tilt } else { rest }) })
        };
        // Steps under half a turn, so that the short way round is the way meant.
        let leg = |pair: &[(f64, f64)]| {
            let (from, to) = (angles_at(pair[0]), angles_at(pair[1]));
            (1..=12).map(move |step| [0, 1].map(|slot| from[slot] + (to[slot] - from[slot]) * f64::from(step) / 12.0))
        };
        let all = std::iter::once(angles_at(stations[0])).chain(stations.windows(2).flat_map(leg));
        (name, Run::Points(all.map(|angles| Point { tip: Vec3::zeros(), angles }).collect()))
    };
    if axes.is_empty() {
        return refuse("the machine has no rotary axis", "Choose the circle test.");
    }
    let mut sections = vec![section(axes[tilting].name.to_string(), &[(0.0, 0.0), (-1.0, 0.0), (1.0, 0.0)])];
    if let [first, second] = axes {
        sections.push(section(axes[other].name.to_string(), &[(1.0, 0.0), (1.0, 1.0), (1.0, -1.0)]));
        sections.push(section(format!("{}{}", first.name, second.name), &[(1.0, -1.0), (-1.0, 1.0), (0.0, 0.0)]));
    }
    Ok(sections)
}
