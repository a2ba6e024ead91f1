//! A result as a person reads it. One sheet feeds the command line, the screen and the reports.

pub mod html;
pub mod plain;
mod plot;
pub mod svg;

pub use plot::{Plot, Series, Stroke, tick_label};
use serde::{Deserialize, Serialize};

pub const SIMULATED_NOTICE: &str = "SIMULATED: this comes from a model, not from a real machine.";

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Sheet {
    pub title: String,
    pub simulated: bool,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Block {
    Verdict {
        good: bool,
        word: String,
        detail: String,
    },
    Heading(String),
    Text(String),
    Warning(String),
    Table {
        header: Vec<String>,
        rows: Vec<Vec<String>>,
    },
    Plot(Plot),
    /// Lines that keep their spacing: a program or a drawing.
    Listing(String),
}

impl Sheet {
    pub fn new(title: impl Into<String>, simulated: bool) -> Self {
        Self { title: title.into(), simulated, blocks: Vec::new() }
    }

    pub fn verdict(&mut self, good: bool, word: &str, detail: impl Into<String>) {
        self.blocks.push(Block::Verdict { good, word: word.to_owned(), detail: detail.into() });
    }

    pub fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading(text.into()));
    }

    pub fn text(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Text(text.into()));
    }

    pub fn warning(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Warning(text.into()));
    }

    pub fn warnings(&mut self, texts: &[String]) {
        texts.iter().for_each(|text| self.warning(text));
    }

    pub fn warning_texts(&self) -> impl Iterator<Item = &str> {
        self.blocks.iter().filter_map(|block| if let Block::Warning(text) = block { Some(text.as_str()) } else { None })
    }

    /// A table without rows is left out.
    pub fn table<Row: IntoIterator<Item = String>>(
        &mut self,
        header: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Row>,
    ) {
        let rows: Vec<Vec<String>> = rows.into_iter().map(|row| row.into_iter().collect()).collect();
        if !rows.is_empty() {
            self.blocks.push(Block::Table { header: header.into_iter().map(Into::into).collect(), rows });
        }
    }

    pub fn plot(&mut self, plot: Plot) {
        self.blocks.push(Block::Plot(plot));
    }

    pub fn listing(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Listing(text.into()));
    }
}
