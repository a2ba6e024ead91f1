//! Lists of points: three numbers a line, with or without a header or a count first.

use super::units::Quantity;
use super::{Table, number};
use crate::error::{Place, Result, refuse};

const MAX_POINTS: usize = 1_000_000;

impl Table {
    /// The columns of x, y and z, each with the factor to mm.
    pub fn point_columns(&self) -> Result<[(usize, f64); 3]> {
        let column = |place: usize, name: &str| {
            let index = if self.columns.is_empty() { place } else { self.require(&[name])? };
            Ok((index, self.scale(index, Quantity::Length)?.unwrap_or(1.0)))
        };
        Ok([column(0, "x")?, column(1, "y")?, column(2, "z")?])
    }

    pub fn point(&self, [x, y, z]: [(usize, f64); 3]) -> Result<[f64; 3]> {
        Ok([self.number(x.0)? * x.1, self.number(y.0)? * y.1, self.number(z.0)? * z.1])
    }

    pub fn points(&mut self) -> Result<Vec<[f64; 3]>> {
        let (columns, mut points) = (self.point_columns()?, Vec::new());
        while self.advance()? {
            if (self.columns.is_empty() && !self.cell(3).is_empty()) || points.len() == MAX_POINTS {
                let cause = "a line has more than three numbers, which is ambiguous, or there are over a million lines";
                return refuse(cause, "Give x, y and z only, or name the columns in a header.").at(self.line());
            }
            points.push(self.point(columns)?);
        }
        let alone = self.preamble.last().filter(|row| row[1..].iter().all(String::is_empty));
        match alone.and_then(|row| number::plain(&row[0])) {
            Some(count) if count != points.len() as f64 => refuse(
                format!("the file announces {count} points and holds {}: it may be cut off", points.len()),
                "Copy it again.",
            ),
            _ => Ok(points),
        }
    }
}
