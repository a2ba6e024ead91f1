//! Reads an APT cutter-location list. Its points are the tip, and its vectors the tool axis.

use super::Reading;
use super::arc::{Centre, Curve};
use super::frame::Frame;
use super::orient::Turning;
use super::tracker::{Request, Space, Tracker};
use crate::error::{Place, Result};
use crate::geometry::Vec3;
use crate::nc::{Finding, Speed, Step};
use crate::progress::Progress;
use crate::text::show::quoted;
use crate::text::{RawText, number};

const HARMLESS: &str =
    "PARTNO INSERT CUTTER PPRINT MULTAX TLDATA PAINT MACHIN END INTOL OUTTOL TOLER CSYS TRNTYP TOOL SELECT";

struct List {
    unit: f64,
    feed: Option<f64>,
    rapid: bool,
    in_cycle: bool,
    circle: Option<Curve>,
    direction: Vec3,
}

pub fn run(text: &RawText, mut tracker: Tracker, progress: &Progress) -> Result<Reading> {
    let mut list = List { unit: 1.0, feed: None, rapid: false, in_cycle: false, circle: None, direction: Vec3::z() };
    let mut record = String::new();
    for index in 0..text.line_count() {
        let line = String::from_utf8_lossy(text.line(index)).to_uppercase();
        record += line.split("$$").next().unwrap_or_default().trim();
        if record.ends_with('$') {
            record.pop();
            continue;
        }
        tracker.reading.blocks += 1;
        progress.report(index as f64 / text.line_count() as f64)?;
        let (word, rest) = record.split_once('/').unwrap_or((&record, ""));
        // END closes one operation; more may follow it.
        match word.trim() {
            "END" | "FINI" | "END-OF-PATH" => tracker.reading.end_line = Some(index + 1),
            "GOTO" => tracker.reading.end_line = None,
            _ => {}
        }
        if word.trim() == "FINI" {
            break;
        }
        list.record(word.trim(), rest, index + 1, &mut tracker).at(index + 1)?;
        record.clear();
    }
    Ok(tracker.reading)
}

impl List {
    fn record(&mut self, word: &str, rest: &str, line: usize, tracker: &mut Tracker) -> Result<()> {
        let parts: Vec<&str> = rest.split(',').map(str::trim).collect();
        let numbers: Vec<f64> = parts.iter().filter_map(number::plain).filter(|value| value.abs() < 1e9).collect();
        let mut cutting = |what: &'static str| tracker.reading.cutting_lines.add(Finding::new(line, what, what));
        match (word, &numbers[..]) {
            ("GOTO" | "FROM", [x, y, z, vector @ ..])
                if numbers.len() == parts.len() && matches!(vector.len(), 0 | 3) =>
            {
                if let [i, j, k] = *vector {
                    self.direction = Vec3::new(i, j, k);
                }
                self.rapid |= word == "FROM";
                return self.go(Vec3::new(*x, *y, *z) * self.unit, line, tracker);
            }
            ("CIRCLE", [x, y, z, i, j, k, ..]) if Vec3::new(*i, *j, *k).norm() > 0.1 => {
                if parts.contains(&"TIMES") {
                    tracker.reading.cannot_follow(line, "the turns of this helix (TIMES) are not followed");
                }
                let centre = Centre::At(Vec3::new(*x, *y, *z) * self.unit);
                self.circle = Some(Curve { normal: Vec3::new(*i, *j, *k).normalize(), centre, extra_turns: 0.0 });
            }
            ("FEDRAT", [feed, ..]) if !parts.iter().any(|part| part.ends_with("PR")) => {
                let unit = if parts.contains(&"IPM") {
                    25.4
                } else if parts.contains(&"MMPM") {
                    1.0
                } else {
                    self.unit
                };
                self.feed = Some(feed * unit).filter(|&feed| feed > 1e-6);
            }
            ("RAPID", _) => self.rapid = true,
            ("UNIT" | "UNITS", _) => self.unit = if parts[0].starts_with("IN") { 25.4 } else { 1.0 },
            ("DELAY", [seconds, ..]) => return tracker.pass_on(line, Step::Dwell(seconds.max(0.0))),
            ("CYCLE", _) => {
                self.in_cycle = parts[0] != "OFF";
                if parts.len() > 1 {
                    tracker.reading.cannot_follow(line, "CYCLE is a drilling cycle: its holes are not followed");
                }
            }
            ("SPINDL" | "COOLNT", _) if parts[0] == "OFF" => {}
            ("SPINDL", _) => cutting("spindle"),
            ("COOLNT", _) => cutting("coolant"),
            ("LOAD" | "LOADTL", _) => cutting("tool change"),
            _ if word.is_empty()
                || word.starts_with("CSI_")
                || HARMLESS.split(' ').any(|known| word.starts_with(known)) => {}
            _ => tracker.reading.cannot_follow(line, format!("this {} record is not followed", quoted(word))),
        }
        Ok(())
    }

    fn go(&mut self, target: Vec3, line: usize, tracker: &mut Tracker) -> Result<()> {
        let is_rapid = std::mem::take(&mut self.rapid) || self.in_cycle;
        if !is_rapid && self.feed.is_none() && tracker.reading.moves > 0 {
            tracker.reading.problems.add(Finding::new(line, "no-feed", "this feed move has no FEDRAT before it"));
        }
        tracker.go(Request {
            line,
            space: Space { frame: Some(Frame::identity()), work_offset: true, tool_length: true, tip_control: true },
            target,
            absolute: [true; 3],
            rotary: [None; 3],
            vector: Some(self.direction),
            curve: self.circle.take(),
            turning: Turning::AsWritten,
            cone: None,
            speed: if is_rapid { Speed::Rapid } else { Speed::Feed(self.feed.unwrap_or(f64::NAN)) },
            exact_stop: false,
            path_known: !self.in_cycle,
            written: super::Written::default(),
        })
    }
}
