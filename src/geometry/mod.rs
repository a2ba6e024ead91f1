//! Vectors, curves and least squares. Nothing here knows about machines or files.

pub mod least_squares;
pub mod sampled_curve;
pub mod stats;

pub type Vec3 = nalgebra::Vector3<f64>;

/// Turns `vector` right-handed about the unit `axis`, by the angle with this sine and cosine.
pub fn turn(vector: Vec3, axis: Vec3, (sin, cos): (f64, f64)) -> Vec3 {
    vector * cos + axis.cross(&vector) * sin + axis * (axis.dot(&vector) * (1.0 - cos))
}

/// The angle between two vectors in degrees, exact for tiny angles too.
pub fn angle_between(first: Vec3, second: Vec3) -> f64 {
    first.cross(&second).norm().atan2(first.dot(&second)).to_degrees()
}

/// `angle` plus the whole turns that bring it nearest to `reference`.
pub fn nearest_turn(angle: f64, reference: f64) -> f64 {
    if (reference - angle).abs() <= 180.0 { angle } else { angle + 360.0 * ((reference - angle) / 360.0).round() }
}
