//! `tiptrace enter`: types readings into a table that a plan left empty.

use super::{Context, Outcome, args};
use crate::error::{Place, Result, refuse};
use crate::report::Sheet;
use crate::text::toml_file;
use crate::text::write::{self, Existing};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Enter {
    /// A table from `rtcp plan`, `comp plan` or `workpiece plan`
    table: PathBuf,
    /// Numbers for its next empty cells, in order, between commas; leave out to see which those are
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, value_parser = args::list)]
    values: Option<args::List>,
}

impl Enter {
    pub fn run(&self, _: &Context) -> Result<Outcome> {
        let text = toml_file::read_text(&self.table)?;
        let mut rows: Vec<Vec<String>> = text.lines().map(|line| line.split(',').map(String::from).collect()).collect();
        let is_open = |row: &Vec<String>| row.len() > 1 && !row[0].starts_with('#') && row.iter().any(String::is_empty);
        if let Some(values) = &self.values {
            let mut empty = rows.iter_mut().filter(|row| is_open(row)).flatten().filter(|cell| cell.is_empty());
            for value in &values.0 {
                let Some(cell) = empty.next() else {
                    return refuse("there are more numbers than empty cells", "Nothing was entered.")
                        .in_file(&self.table);
                };
                *cell = value.to_string();
            }
            write::text(
                &self.table,
                rows.iter().map(|row| row.join(",") + "\n").collect::<String>(),
                Existing::Replace,
            )?;
        }
        let open: Vec<&Vec<String>> = rows.iter().filter(|row| is_open(row)).collect();
        let mut sheet = Sheet::new(
            if open.is_empty() {
                "The table is full.".to_owned()
            } else {
                format!("{} row(s) to go. Next:", open.len())
            },
            false,
        );
        let header = rows.iter().find(|row| !row[0].starts_with('#')).cloned().unwrap_or_default();
        let shown = |cell: &String| if cell.is_empty() { "?".to_owned() } else { cell.clone() };
        sheet.table(header, open.iter().take(8).map(|row| row.iter().map(shown)));
        Ok(Outcome::new(&serde_json::json!({"remaining": open.len()}), sheet))
    }
}
