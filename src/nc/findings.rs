//! Problems and warnings, each with its line.

use serde::Serialize;

/// More than anyone reads; the rest are counted.
const LISTED: usize = 200;
const LISTED_OF_A_KIND: usize = 40;

#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    pub line: usize,
    pub kind: &'static str,
    pub axis: Option<char>,
    pub value: Option<f64>,
    pub limit: Option<f64>,
    pub message: String,
}

impl Finding {
    pub fn new(line: usize, kind: &'static str, message: impl Into<String>) -> Self {
        Self { line, kind, axis: None, value: None, limit: None, message: message.into() }
    }

    pub fn of_axis(self, axis: char, value: f64, limit: Option<f64>) -> Self {
        Self { axis: Some(axis), value: Some(value), limit, ..self }
    }
}

#[derive(Clone, Debug, Default, Serialize)]
#[serde(transparent)]
pub struct Findings {
    pub listed: Vec<Finding>,
    #[serde(skip)]
    pub unlisted: usize,
}

impl Findings {
    pub fn add(&mut self, finding: Finding) {
        let alike = || self.listed.iter().filter(|known| (known.kind, known.axis) == (finding.kind, finding.axis));
        if alike().any(|known| known.line == finding.line && (known.axis.is_some() || known.message == finding.message))
        {
            return;
        }
        if self.listed.len() >= LISTED || alike().count() >= LISTED_OF_A_KIND {
            self.unlisted += 1;
        } else {
            self.listed.push(finding);
        }
    }

    pub fn merge(&mut self, other: Self) {
        self.unlisted += other.unlisted;
        self.listed.extend(other.listed);
        self.listed.sort_by_key(|finding| finding.line);
    }

    pub fn count(&self) -> usize {
        self.listed.len() + self.unlisted
    }
}
