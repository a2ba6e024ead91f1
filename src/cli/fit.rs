//! `tiptrace fit`

use super::{Outcome, args};
use crate::error::{Place, Result};
use crate::geometry::shapes::{self, Shape};
use crate::geometry::{Vec3, stats};
use crate::report::{Plot, Sheet, Stroke};
use crate::text::Table;
use crate::text::number::fixed;
use std::path::PathBuf;

const NAMES: [&str; 6] = ["line", "plane", "circle", "sphere", "cylinder", "cone"];
const SHAPES: [Shape; 6] = [Shape::Line, Shape::Plane, Shape::Circle, Shape::Sphere, Shape::Cylinder, Shape::Cone];

#[derive(clap::Args)]
pub struct Fit {
    /// What to fit
    #[arg(value_parser = NAMES)]
    shape: String,
    /// Three numbers a line, with or without a header or a count first
    points: PathBuf,
    /// The rough direction of a cylinder's or cone's axis, such as 0,0,1, where several would fit
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, value_parser = args::numbers::<3>)]
    axis: Option<[f64; 3]>,
}

impl Fit {
    pub fn run(&self) -> Result<Outcome> {
        let (shape, mut table) =
            (SHAPES[NAMES.iter().position(|name| *name == self.shape).unwrap_or(0)], Table::open(&self.points)?);
        let axis = self.axis.and_then(|axis| Vec3::from(axis).try_normalize(1e-9));
        table.points().and_then(|points| outcome(shape, &points, axis, table.simulated)).in_file(&self.points)
    }
}

pub fn outcome(shape: Shape, points: &[[f64; 3]], rough_axis: Option<Vec3>, simulated: bool) -> Result<Outcome> {
    let fitted = shapes::fit_near(shape, &points.iter().map(|&point| point.into()).collect::<Vec<Vec3>>(), rough_axis)?;
    let (diameter, form_error) = (fitted.radius.map(|radius| 2.0 * radius), fitted.form_error(shape));
    let listed =
        |vector: Vec3, decimals| vector.iter().map(|value| fixed(*value, decimals)).collect::<Vec<_>>().join(", ");
    let rows = [
        ("Point", Some(listed(fitted.point, 6))),
        ("Direction", fitted.direction.map(|direction| listed(direction, 8))),
        ("Diameter", diameter.map(|diameter| format!("{diameter:.6} mm"))),
        ("Full angle", fitted.full_angle.map(|angle| format!("{angle:.6} deg"))),
        ("Form error", Some(format!("{:.1} um about the least-squares {}", form_error * 1e3, NAMES[shape as usize]))),
    ];
    let mut sheet = Sheet::new(format!("A {} through {} points", NAMES[shape as usize], points.len()), simulated);
    sheet.table(["", ""], rows.into_iter().filter_map(|(name, value)| Some([name.to_owned(), value?])));
    if let Some(axis) = fitted.rival_axis {
        sheet.warning(format!(
            "An axis along {} fits nearly as well. Add points, or give the rough one (--axis).",
            listed(axis, 2)
        ));
    }
    sheet.plot(Plot::new("Residuals", "point", "um").with(
        "",
        Stroke::Marks,
        (1..).zip(&fitted.residuals).map(|(number, miss)| [f64::from(number), miss * 1e3]),
    ));
    let result = serde_json::json!({
        "point": fitted.point.as_slice(), "direction": fitted.direction.map(<[f64; 3]>::from), "diameter": diameter, "radius": fitted.radius,
        "angle_deg": fitted.full_angle, "form_error": form_error, "rms": stats::rms(fitted.residuals.iter().copied()),
        "residuals": fitted.residuals, "simulated": simulated,
    });
    Ok(Outcome::new(&result, sheet))
}
