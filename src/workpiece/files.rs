//! What a shop needs to make and measure the piece: a solid, programs and tables.

use super::piece::{
    CONE_BASE, CONE_HALF_ANGLE, CONE_HEIGHT, CONE_RADIUS, CONE_TILT, CYLINDER_RADIUS, Piece, Point, on_slope,
};
use crate::geometry::Vec3;
use crate::nc::Setup;
use crate::nc::writer::{Writer, position_words};
use crate::text::number::fixed;

/// Above everything on the piece, in work coordinates.
const SAFE_HEIGHT: f64 = 110.0;
const SEARCH: f64 = 2.0;
const LOG: &str = "TT_ON_MACHINE";

/// An ASCII STL of closed solids that stand on each other.
pub fn solid() -> String {
    let square = |half: f64, height: &dyn Fn(f64) -> f64| {
        [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
            .map(|(x, y)| Vec3::new(x * half, y * half, height(y * half)))
            .to_vec()
    };
    let ring = |radius: f64, z: f64| {
        (0..180)
            .map(|step| f64::from(2 * step).to_radians())
            .map(move |angle| Vec3::new(radius * angle.cos(), radius * angle.sin(), z))
    };
    let tilted = |level: f64| {
        ring(CONE_RADIUS - level * CONE_HALF_ANGLE.to_radians().tan(), level)
            .map(|local| CONE_BASE + on_slope(local))
            .collect()
    };
    let mut solids: Vec<[Vec<Vec3>; 2]> = [(100.0, 0.0), (80.0, 10.0), (60.0, 20.0)]
        .map(|(half, z)| [square(half, &|_| z), square(half, &|_| z + 10.0)])
        .into();
    solids.push([30.0, 40.0].map(|z| ring(CYLINDER_RADIUS, z).collect()));
    solids.push([square(25.0, &|_| 40.0), square(25.0, &|y| CONE_BASE.z + y * CONE_TILT.to_radians().tan())]);
    solids.push([tilted(0.0), tilted(CONE_HEIGHT)]);
    let triangles = solids.iter().flat_map(|[low, high]| {
        let [floor, top] = [low, high].map(|corners| corners.iter().sum::<Vec3>() / corners.len() as f64);
        (0..low.len()).map(|this| (this, (this + 1) % low.len())).flat_map(move |(a, b)| {
            [[floor, low[b], low[a]], [low[a], low[b], high[b]], [low[a], high[b], high[a]], [top, high[a], high[b]]]
        })
    });
    let words = |vector: Vec3| format!("{:.5} {:.5} {:.5}", vector.x, vector.y, vector.z);
    let facet = |[a, b, c]: [Vec3; 3]| {
        format!(
            "facet normal {}\nouter loop\nvertex {}\nvertex {}\nvertex {}\nendloop\nendfacet\n",
            words((b - a).cross(&(c - a)).normalize()),
            words(a),
            words(b),
            words(c)
        )
    };
    format!("solid tiptrace\n{}endsolid tiptrace\n", triangles.map(facet).collect::<String>())
}

fn above(setup: &Setup, tip: Vec3, angles: [f64; 2]) -> Vec3 {
    let axis = setup.rig.pose(&[0.0, 0.0, 0.0, angles[0], angles[1]]).axis;
    tip + axis * (SAFE_HEIGHT - tip.z) / axis.z
}

pub fn finishing(
    piece: &Piece,
    setup: &Setup,
    work_offset: &str,
    is_cone: bool,
    (cutter_radius, feed): (f64, f64),
) -> String {
    let tool = format!(
        "THIS CUTS, after roughing to 0.2 mm. Tool: an end mill of radius {cutter_radius} at its tip, {}.",
        if is_cone { "tapered 15 deg a side" } else { "straight" }
    );
    let mut writer = Writer::new(
        setup,
        work_offset,
        "Feature workpiece, finishing",
        &[&tool, "It stops once, for you to start the spindle and the coolant."],
    );
    writer.line("M0");
    for pass in piece.passes.iter().filter(|pass| pass.is_cone == is_cone) {
        let (first, last) = (pass.stations[0], pass.stations[pass.stations.len() - 1]);
        writer.comment(&pass.name);
        writer.approach(above(setup, first.0, first.1), first.1);
        writer.feed_to(first.0, first.1, feed);
        writer.dwell(0.1);
        writer.continuous(None);
        pass.stations[1..].iter().for_each(|(tip, angles)| writer.feed_to(*tip, *angles, feed));
        writer.dwell(0.1);
        writer.feed_to(above(setup, last.0, last.1), last.1, feed);
    }
    writer.finish()
}

/// On SINUMERIK it probes, and logs surface points. Elsewhere it stops beside each point.
pub fn probing(piece: &Piece, setup: &Setup, work_offset: &str, probe_radius: f64) -> String {
    let notes = [
        "The tool length must reach the centre of the probe's tip. Each point is probed in the pose in which it was cut.",
    ];
    let mut writer = Writer::new(setup, work_offset, "Feature workpiece, probing", &notes);
    if writer.is_sinumerik() {
        writer.start_log(LOG, "feature,x,y,z");
    }
    let mut pose = None;
    for point in &piece.points {
        for (index, touch) in point.touches.iter().enumerate() {
            let (centre, angles) = (touch.surface + touch.normal * probe_radius, point.angles);
            let (start, clear) = (centre + touch.normal * SEARCH, above(setup, centre + touch.normal * SEARCH, angles));
            if pose.replace(angles) != Some(angles) {
                writer.approach(clear, angles);
            }
            [clear, start].into_iter().for_each(|tip| writer.feed_to(tip, angles, 2000.0));
            if writer.is_sinumerik() {
                writer.probe(&position_words(centre - touch.normal * SEARCH));
                let along = (0..3).map(|axis| {
                    format!("($AA_MW[{}]-({:.4}))*({:.6})", ["X", "Y", "Z"][axis], centre[axis], touch.normal[axis])
                });
                writer.line(format!("_TOUCH[{index}]={}", along.collect::<Vec<_>>().join("+")));
            } else {
                writer.comment(&format!("{}: touch the surface by hand, and note the position.", point.feature));
                writer.line("M0");
            }
            [start, clear].into_iter().for_each(|tip| writer.feed_to(tip, angles, 2000.0));
        }
        if writer.is_sinumerik() {
            writer.log(LOG, &logged_row(point));
        }
    }
    writer.finish()
}

fn logged_row(point: &Point) -> String {
    let coordinate = |axis: usize| {
        let terms: String = point
            .levers()
            .iter()
            .enumerate()
            .map(|(index, lever)| format!("+_TOUCH[{index}]*({:.6})", lever[axis]))
            .collect();
        format!("<<\",\"<<({:.4}{terms})", point.position[axis])
    };
    format!("\"{}\"{}", point.feature, (0..3).map(coordinate).collect::<String>())
}

/// `feature,x,y,z`, with empty cells where there is no position.
pub fn table(piece: &Piece, mut position: impl FnMut(&Point) -> Option<Vec3>) -> String {
    let row = |point: &Point| {
        format!(
            "{},{}\n",
            point.feature,
            position(point).map_or(",,".to_owned(), |at| <[f64; 3]>::from(at).map(|value| fixed(value, 6)).join(","))
        )
    };
    format!("feature,x,y,z\n{}", piece.points.iter().map(row).collect::<String>())
}
