//! Shapes fitted to points by least squares of orthogonal distances. Each finds its own starting values.

use super::least_squares::{Minimum, minimise, solve};
use super::{Vec3, across, stats};
use crate::error::{Result, refuse};
use nalgebra::{DMatrix, DVector, Matrix3};

/// Directions tried as the axis of a cylinder or a cone, and how many of the best are refined.
const AXES_TRIED: usize = 300;
const AXES_REFINED: usize = 8;
const POINTS_FOR_STARTING: usize = 200;
/// A value that moves this many times further than the points do is not determined by them.
const UNDETERMINED: f64 = 2e5;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Shape {
    Line,
    Plane,
    Circle,
    Sphere,
    Cylinder,
    Cone,
}

#[derive(Clone, Debug)]
pub struct Fitted {
    /// The centre, or the point of the line, plane or axis that is nearest to the centroid.
    pub point: Vec3,
    pub direction: Option<Vec3>,
    /// A cone's is at `point`.
    pub radius: Option<f64>,
    pub full_angle: Option<f64>,
    /// Signed, except for a line.
    pub residuals: Vec<f64>,
}

/// The principal directions of centred points, widest first, each with the spread along it.
fn principal(points: &[Vec3]) -> [(Vec3, f64); 3] {
    let scatter: Matrix3<f64> = points.iter().map(|point| point * point.transpose()).sum();
    let vectors = scatter.symmetric_eigen().eigenvectors;
    let mut axes = [0, 1, 2]
        .map(|index| Vec3::from(vectors.column(index)))
        .map(|axis| (axis, stats::rms(points.iter().map(|point| point.dot(&axis)))));
    axes.sort_by(|a, b| b.1.total_cmp(&a.1));
    axes
}

pub fn fit(shape: Shape, points: &[Vec3]) -> Result<Fitted> {
    let (name, fewest) = (format!("{shape:?}").to_lowercase(), [2, 3, 3, 4, 5, 6][shape as usize]);
    let undetermined = || {
        refuse(
            format!("these {} point(s) do not determine a {name}", points.len()),
            format!("It needs at least {fewest}, spread over the shape."),
        )
    };
    let centroid = points.iter().sum::<Vec3>() / points.len() as f64;
    let size = stats::rms(points.iter().map(|point| (point - centroid).norm()));
    if points.len() < fewest || size < 1e-9 {
        return undetermined();
    }
    let scaled: Vec<Vec3> = points.iter().map(|point| (point - centroid) / size).collect();
    let axes = principal(&scaled);
    let flat = |direction: Vec3, residual: &dyn Fn(&Vec3) -> f64| {
        Some(Fitted {
            point: Vec3::zeros(),
            direction: Some(direction),
            radius: None,
            full_angle: None,
            residuals: scaled.iter().map(residual).collect(),
        })
    };
    let found = match shape {
        Shape::Line => flat(axes[0].0, &|point| point.cross(&axes[0].0).norm()).filter(|_| axes[1].1 < 0.9 * axes[0].1),
        _ if axes[1].1 < 1e-6 => None,
        Shape::Plane => {
            flat(axes[2].0, &|point| point.dot(&upright(axes[2].0))).filter(|_| axes[2].1 < 0.5 * axes[1].1)
        }
        Shape::Circle => circle(&scaled, axes[2].0),
        _ if axes[2].1 < 1e-6 => None,
        Shape::Sphere => sphere(&scaled),
        Shape::Cylinder | Shape::Cone => turned(&scaled, axes.map(|axis| axis.0), shape == Shape::Cone),
    };
    // Points in one plane but for their noise fit any number of spheres, cylinders and cones.
    let is_thin =
        |fitted: &Fitted| shape as usize > 2 && axes[2].1 < 4.0 * stats::rms(fitted.residuals.iter().copied());
    let Some(fitted) = found.filter(|fitted| !is_thin(fitted)) else { return undetermined() };
    Ok(Fitted {
        point: centroid + fitted.point * size,
        direction: fitted.direction.map(|direction| if shape == Shape::Cone { direction } else { upright(direction) }),
        radius: fitted.radius.map(|radius| radius * size),
        residuals: fitted.residuals.iter().map(|residual| residual * size).collect(),
        ..fitted
    })
}

/// With its largest component positive.
fn upright(direction: Vec3) -> Vec3 {
    direction * direction[direction.iamax()].signum()
}

fn determined(minimum: Minimum) -> Option<Minimum> {
    minimum.sensitivities().iter().all(|&sensitivity| sensitivity < UNDETERMINED).then_some(minimum)
}

/// The coefficients of `terms` that best give `value`, for starting values.
fn algebraic<const N: usize>(points: &[Vec3], row: impl Fn(&Vec3) -> ([f64; N], f64)) -> DVector<f64> {
    let rows: Vec<_> = points.iter().map(row).collect();
    solve(
        &DMatrix::from_fn(rows.len(), N, |row, term| rows[row].0[term]),
        &DVector::from_fn(rows.len(), |row, _| rows[row].1),
    )
}

fn sphere(points: &[Vec3]) -> Option<Fitted> {
    let start = algebraic(points, |point| ([2.0 * point.x, 2.0 * point.y, 2.0 * point.z, 1.0], point.norm_squared()));
    let radius = (start[3] + start.rows(0, 3).norm_squared()).sqrt();
    let misses = |values: &[f64]| {
        points.iter().map(|point| (point - Vec3::from_row_slice(&values[..3])).norm() - values[3]).collect()
    };
    let Minimum { values, residuals, .. } = determined(minimise(&[start[0], start[1], start[2], radius], misses))?;
    Some(Fitted {
        point: Vec3::new(values[0], values[1], values[2]),
        direction: None,
        radius: Some(values[3]),
        full_angle: None,
        residuals: residuals.data.into(),
    })
}

/// An axis near `guess`: two values move its point across it, and two tilt it.
fn axis_near(guess: Vec3, values: &[f64]) -> (Vec3, Vec3) {
    let [first, second] = across(guess);
    (first * values[0] + second * values[1], (guess + first * values[2] + second * values[3]).normalize())
}

/// Each point's height along an axis, and its distance from it.
fn about((origin, axis): (Vec3, Vec3), points: &[Vec3]) -> impl Iterator<Item = (f64, f64)> {
    points.iter().map(move |point| ((point - origin).dot(&axis), (point - origin).cross(&axis).norm()))
}

/// The centre across `axis`, the radius and the half angle of a cone about it, from a linear fit.
fn start_about(axis: Vec3, points: &[Vec3], is_cone: bool) -> [f64; 6] {
    let [first, second] = across(axis);
    let centre = algebraic(points, |point| {
        let (x, y, height) = (point.dot(&first), point.dot(&second), point.dot(&axis) * f64::from(is_cone));
        ([2.0 * x, 2.0 * y, 1.0, height, height * height], x * x + y * y)
    });
    let profile: Vec<Vec3> = about(axis_near(axis, &[centre[0], centre[1], 0.0, 0.0]), points)
        .map(|(height, radius)| Vec3::new(height, radius, 0.0))
        .collect();
    let middle = profile.iter().sum::<Vec3>() / profile.len() as f64;
    let side = principal(&profile.iter().map(|point| point - middle).collect::<Vec<_>>())[0].0;
    let half_angle = if is_cone { (side.y / side.x).atan() } else { 0.0 };
    [centre[0], centre[1], 0.0, 0.0, middle.y * half_angle.cos() - middle.x * half_angle.sin(), half_angle]
}

fn circle(points: &[Vec3], normal: Vec3) -> Option<Fitted> {
    let misses = |values: &[f64]| {
        about(axis_near(normal, values), points)
            .flat_map(|(height, radius)| [radius - values[4], height - values[5]])
            .collect()
    };
    let Minimum { values, residuals, .. } = determined(minimise(&start_about(normal, points, false), misses))?;
    let (origin, axis) = axis_near(normal, values.as_slice());
    let residuals = residuals.iter().step_by(2).copied().collect();
    Some(Fitted {
        point: origin + axis * values[5],
        direction: Some(axis),
        radius: Some(values[4]),
        full_angle: None,
        residuals,
    })
}

/// A cylinder or a cone. Its axis may point anywhere, so many directions are tried and the best are refined.
fn turned(points: &[Vec3], principal_axes: [Vec3; 3], is_cone: bool) -> Option<Fitted> {
    let misses = |guess: Vec3, values: &[f64], points: &[Vec3]| -> Vec<f64> {
        let (sin, cos) = values.get(5).map_or((0.0, 1.0), |angle| angle.sin_cos());
        about(axis_near(guess, values), points)
            .map(|(height, radius)| radius * cos - height * sin - values[4])
            .collect()
    };
    let few: Vec<Vec3> = points.iter().copied().step_by(points.len().div_ceil(POINTS_FOR_STARTING)).collect();
    let spiral = (0..AXES_TRIED).map(|index| {
        let (z, angle) = ((index as f64 + 0.5) / AXES_TRIED as f64, index as f64 * 2.399_963);
        Vec3::new((1.0 - z * z).sqrt() * angle.cos(), (1.0 - z * z).sqrt() * angle.sin(), z)
    });
    let start_of = |guess: Vec3| (guess, start_about(guess, &few, is_cone)[..5 + usize::from(is_cone)].to_vec());
    let mut starts: Vec<_> =
        spiral.map(start_of).map(|(guess, start)| (stats::rms(misses(guess, &start, &few)), guess, start)).collect();
    starts.sort_by(|a, b| a.0.total_cmp(&b.0));
    let best = starts.into_iter().take(AXES_REFINED).map(|(_, guess, start)| (guess, start));
    let refined = principal_axes
        .map(start_of)
        .into_iter()
        .chain(best)
        .map(|(guess, start)| (guess, minimise(&start, |values| misses(guess, values, &few))));
    // Where two fits are equally good, as with the fewest points, the earlier wins.
    let (guess, rough) = stats::min_by(refined.filter(|(_, fit)| fit.residuals.norm().is_finite()), |(_, fit)| {
        fit.residuals.norm().max(1e-11)
    })?;
    let Minimum { values, residuals, .. } =
        determined(minimise(rough.values.as_slice(), |values| misses(guess, values, points)))?;
    let (origin, axis) = axis_near(guess, values.as_slice());
    let (height, half_angle) = (-origin.dot(&axis), values.get(5).copied().unwrap_or(0.0));
    let opening = half_angle.tan();
    Some(Fitted {
        point: origin + axis * height,
        direction: Some(axis * opening.signum()),
        radius: Some(values[4] / half_angle.cos() + height * opening),
        full_angle: is_cone.then(|| 2.0 * opening.atan().abs().to_degrees()),
        residuals: residuals.data.into(),
    })
}

impl Fitted {
    /// The range of the residuals; for a line, the diameter that holds them.
    pub fn form_error(&self, shape: Shape) -> f64 {
        let residuals = self.residuals.iter().copied();
        if shape == Shape::Line { 2.0 * stats::largest_abs(residuals) } else { stats::range(residuals) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Dice;

    #[test]
    fn short_arcs_stubby_cylinders_and_flat_cones_come_back_in_any_orientation() {
        let mut dice = Dice::new(3);
        let cases = [
            (Shape::Circle, 15.0, 0.0, 0.0),
            (Shape::Cylinder, 360.0, 2.0, 0.0),
            (Shape::Cylinder, 60.0, 200.0, 0.0),
            (Shape::Cone, 120.0, 20.0, 15.0),
            (Shape::Cone, 360.0, 1.0, 84.0),
        ];
        for (shape, arc, height, half_angle) in cases.repeat(6) {
            let [centre, axis] = [300.0, 1.0].map(|size| Vec3::from_fn(|_, _| dice.normal() * size));
            let (axis, [first, second]) = (axis.normalize(), across(axis.normalize()));
            let mut point = |_| {
                let ((sin, cos), up) = (dice.between(0.0, arc).to_radians().sin_cos(), dice.between(0.0, height));
                centre + axis * up + (first * cos + second * sin) * (25.0 + up * f64::to_radians(half_angle).tan())
            };
            let fitted = fit(shape, &(0..14).map(&mut point).collect::<Vec<_>>()).unwrap();
            assert!(
                (fitted.point - centre).cross(&axis).norm() < 1e-6
                    && fitted.direction.unwrap().cross(&axis).norm() < 1e-7,
                "{shape:?} {arc}"
            );
            assert!(
                fitted
                    .full_angle
                    .map_or((fitted.radius.unwrap() - 25.0).abs(), |angle| (angle - 2.0 * half_angle).abs())
                    < 1e-6
            );
            assert!(shape != Shape::Cone || fitted.direction.unwrap().dot(&axis) > 0.0);
        }
    }

    #[test]
    fn points_that_do_not_determine_the_shape_are_refused() {
        let ring: Vec<Vec3> = (0..9).map(|n| Vec3::new(f64::from(n).cos(), f64::from(n).sin(), 0.0)).collect();
        let row: Vec<Vec3> = (0..9).map(|n| Vec3::repeat(f64::from(n))).collect();
        for (shape, points) in [
            (Shape::Sphere, &ring),
            (Shape::Cone, &ring),
            (Shape::Cylinder, &row),
            (Shape::Circle, &row),
            (Shape::Plane, &row),
            (Shape::Line, &vec![Vec3::x(); 3]),
        ] {
            assert!(fit(shape, points).is_err(), "{shape:?}");
        }
    }
}
