//! Tells the program's language from its content.

use crate::machine::Control;
use crate::text::RawText;
use serde::Serialize;

const LINES_EXAMINED: usize = 2000;
const SINUMERIK_SIGNS: [&str; 16] = [
    "TRAORI", "TRAFOOF", "SUPA", "CYCLE", "MSG(", "DEF ", "G710", "G700", "CR=", "%_N_", "$", "ORI", "TRANS", "X=",
    "MCALL", "GOTOF",
];
const ISO_SIGNS: [&str; 9] = ["G43", "G49", "G20", "G21", "G28", "G80", "M428", "M98", "#"];

#[derive(Clone, Copy, PartialEq, Debug, Default, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Dialect {
    #[default]
    Sinumerik,
    /// HNC-8, Fanuc and LinuxCNC.
    Iso,
    Apt,
}

impl Dialect {
    /// Where the text could be either, the machine's control decides.
    pub fn of(text: &RawText, control: Option<Control>) -> Self {
        let (mut sinumerik, mut iso) = (0, 0);
        for index in 0..text.line_count().min(LINES_EXAMINED) {
            let line = String::from_utf8_lossy(text.line(index)).to_uppercase();
            let line = line.split(';').next().unwrap_or_default().trim();
            if line.strip_prefix("GOTO").is_some_and(|rest| rest.trim_start().starts_with('/')) {
                return Self::Apt;
            }
            let code = line.split_inclusive('(').next().unwrap_or_default();
            let is_numbered =
                code.starts_with(['O', '%']) && code.len() > 1 && code[1..].starts_with(|c: char| c.is_ascii_digit());
            sinumerik += usize::from(SINUMERIK_SIGNS.iter().any(|sign| code.contains(sign)));
            iso += usize::from(is_numbered || code == "(" || ISO_SIGNS.iter().any(|sign| code.contains(sign)));
        }
        if iso > sinumerik || (iso == sinumerik && control == Some(Control::Hnc8)) {
            Self::Iso
        } else {
            Self::Sinumerik
        }
    }
}
