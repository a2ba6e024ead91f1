//! Runs a SINUMERIK or ISO program block by block.

use super::arc::{Centre, Curve};
use super::block::{Block, Mode, Value};
use super::expression::Variables;
use super::flow::{Flow, Turn};
use super::modal::{FeedMode, Modal, Motion, Purpose};
use super::orient::{ConeShape, Turning};
use super::scanner::Scanner;
use super::tracker::{Request, Tracker};
use super::{Dialect, Reading};
use crate::error::{Place, Result, refuse};
use crate::geometry::Vec3;
use crate::nc::{Finding, GUARD_MARK, Setup, Speed, Step};
use crate::progress::Progress;
use crate::text::RawText;

/// How many blocks loops and calls may run, beyond the program's own length.
const MAX_LOOP_STEPS: usize = 2_000_000;
/// A block counts as one step for each of this many bytes, and a swivel for each of this many samples.
const BYTES_A_STEP: usize = 100;
const SAMPLES_A_STEP: usize = 10;

struct Runner<'a, 'sink> {
    tracker: Tracker<'a, 'sink>,
    modal: Modal,
    variables: Variables,
    flow: Flow<'a>,
    block: Block,
}

pub fn run<'a>(text: &'a RawText, tracker: Tracker<'a, '_>, progress: &Progress) -> Result<Reading> {
    let dialect = tracker.reading.dialect;
    let variables = known_variables(tracker.setup, dialect);
    let mut runner =
        Runner { tracker, modal: Modal::new(dialect), variables, flow: Flow::new(text), block: Block::default() };
    let (mut index, mut furthest, mut repeated) = (0, 0, 0);
    while index < text.line_count() {
        let (bytes, effort) = (text.line(index), runner.tracker.effort);
        let next = runner.line(bytes, index).at(index + 1)?;
        if index < furthest {
            repeated += 1 + bytes.len() / BYTES_A_STEP + (runner.tracker.effort - effort) / SAMPLES_A_STEP;
        }
        if repeated > MAX_LOOP_STEPS {
            let cause = format!("the program still loops after the limit of {MAX_LOOP_STEPS} repeated blocks");
            return refuse(cause, "Check that the loop ends. One that waits for the machine cannot be read.")
                .at(index + 1);
        }
        furthest = furthest.max(index + 1);
        runner.tracker.reading.blocks += 1;
        if runner.tracker.reading.blocks.is_multiple_of(1 << 14) {
            progress.report(index as f64 / text.line_count() as f64)?;
        }
        let Some(next) = next else {
            runner.tracker.reading.end_line = Some(index + 1);
            return Ok(runner.tracker.reading);
        };
        index = runner.flow.arrive(next);
    }
    let unended =
        Finding::new(text.line_count(), "no-end", "the program has no end (M30, M2, M17): is the file cut off?");
    runner.tracker.reading.warnings.add(unended);
    Ok(runner.tracker.reading)
}

/// The system variables that the setup gives a value.
fn known_variables(setup: Option<&Setup>, dialect: Dialect) -> Variables {
    let mut variables = Variables::default();
    variables.iso = dialect == Dialect::Iso;
    variables.set("$PI".into(), std::f64::consts::PI);
    if let Some(setup) = setup {
        variables.set("$P_TOOLL[1]".into(), setup.rig.tool_length);
        for (name, origin) in "XYZ".chars().zip(&setup.origin) {
            variables.set(format!("$P_ACTFRAME[{name},TR]"), *origin);
        }
    }
    variables
}

impl Runner<'_, '_> {
    /// Runs one line, and gives the index of the next; `None` at the program's end.
    fn line(&mut self, bytes: &[u8], index: usize) -> Result<Option<usize>> {
        let (mut scanner, line) = (Scanner::new(bytes), index + 1);
        scanner.skip_prefix();
        if scanner.is_done() || scanner.peek() == b'%' {
            return Ok(Some(line));
        }
        if self.tracker.reading.first_line.is_none()
            && !["PROC", "DEF", "EXTERN"].iter().any(|word| { scanner }.eat_word(word))
        {
            self.tracker.reading.first_line = Some(line);
        }
        if scanner.at_long_name() {
            if bytes.ends_with(GUARD_MARK.as_bytes()) {
                return Ok(Some(self.guard(scanner, line)));
            }
            let turn = self.flow.statement(&mut scanner, index, &mut self.variables)?;
            self.variables.unknown = None;
            match turn {
                None => {}
                Some(Turn::Next) => return Ok(Some(line)),
                Some(Turn::Jump(target)) => return Ok(Some(target)),
                Some(Turn::End) => return Ok(None),
                Some(Turn::Unsure(why, target)) => {
                    self.tracker.reading.cannot_follow(line, why);
                    return Ok(target.or(Some(line)));
                }
            }
        }
        self.block.parse(&mut scanner, &mut self.variables);
        let next = self.execute(line);
        if let Some(name) = self.variables.unknown.take() {
            self.block.unfollowed.push(format!("the value of {name} is not known"));
        }
        for why in self.block.unfollowed.drain(..) {
            self.tracker.reading.cannot_follow(line, why);
        }
        next
    }

    /// A guard never stops the reading: the user may be asking what another tool or origin would do.
    fn guard(&mut self, mut scanner: Scanner, line: usize) -> usize {
        scanner.name();
        if self.variables.evaluate(&mut scanner) == Some(1.0) {
            let message = "with this tool length or origin, the program's own check would stop it here";
            self.tracker.reading.warnings.add(Finding::new(line, "guard", message));
        }
        self.variables.unknown = None;
        line
    }

    fn execute(&mut self, line: usize) -> Result<Option<usize>> {
        let had_tip_control = self.modal.tip_control;
        let mut purpose = self.modal.apply_codes(&mut self.block);
        let mut next = Some(line);
        for call in 0..self.block.calls.len() {
            let call = &self.block.calls[call];
            let Some(why) = self.modal.apply_call(call, &self.block, &mut purpose) else { continue };
            let repeats = self.block.words.p.unwrap_or(1.0);
            let is_modal = self.block.calls[0].name == "MCALL";
            match if is_modal {
                None
            } else {
                self.flow.call(&call.name, &call.arguments, repeats, line - 1, &mut self.variables)?
            } {
                Some(first) => next = Some(first),
                None => self.block.unfollowed.push(format!("{} {why}", call.name)),
            }
        }
        let ends = self.machine_functions(line);
        self.values(line, purpose)?;
        if matches!(purpose, Purpose::Move | Purpose::MachineMove) {
            self.motion(line, purpose)?;
        }
        if self.modal.tip_control && !had_tip_control && !(self.modal.tool_called && self.modal.tool_length) {
            let message = "tip control is switched on before any tool length is called (T and D, or H)";
            self.tracker.reading.warnings.add(Finding::new(line, "no-tool", message));
        }
        Ok(match ends {
            Some(17) => self.flow.leave(),
            Some(_) => None,
            None => next,
        })
    }

    /// Gives the M code that ends the program or subprogram, if there is one.
    fn machine_functions(&mut self, line: usize) -> Option<u16> {
        let mut ends = None;
        for &code in &self.block.m {
            let mut cutting =
                |what: &'static str| self.tracker.reading.cutting_lines.add(Finding::new(line, what, what));
            match code {
                2 | 17 | 30 => ends = Some(code),
                3 | 4 | 13 | 14 => cutting("spindle"),
                7 | 8 => cutting("coolant"),
                6 => cutting("tool change"),
                98 | 99 if self.variables.iso => {
                    self.block.unfollowed.push(format!("M{code}: subprograms are not followed"))
                }
                128 | 428 if self.variables.iso => self.modal.tip_control = true,
                129 | 429 if self.variables.iso => self.modal.tip_control = false,
                _ => {}
            }
        }
        if self.block.words.calls_tool && !self.block.m.contains(&6) {
            self.tracker.reading.cutting_lines.add(Finding::new(line, "tool call", "tool call"));
        }
        ends
    }

    fn values(&mut self, line: usize, purpose: Purpose) -> Result<()> {
        let (words, modal, iso) = (&self.block.words, &mut self.modal, self.variables.iso);
        if let Some(edge) = words.edge.filter(|_| !iso) {
            modal.tool_length = edge != 0.0;
        }
        modal.tool_length |= !iso && self.block.m.contains(&6);
        modal.tool_called |=
            words.names_length || (!iso && (words.calls_tool || words.edge.is_some_and(|edge| edge != 0.0)));
        if let Some(value) = words.trigger {
            self.tracker.pass_on(line, Step::Trigger(value as u8))?;
        }
        match purpose {
            Purpose::Dwell => {
                // P is in milliseconds, except where it has decimals, as on LinuxCNC.
                let by_p = words.p.map(|p| if p.fract() == 0.0 { p / 1e3 } else { p });
                let seconds = if iso { words.axes[0].map(|x| x.number).or(by_p) } else { words.feed };
                return self.tracker.pass_on(line, Step::Dwell(seconds.unwrap_or(0.0).max(0.0)));
            }
            Purpose::Home => self.tracker.forget(if iso { words.axes.map(|axis| axis.is_some()) } else { [true; 6] }),
            _ => {}
        }
        modal.spindle = words.spindle.or(modal.spindle);
        modal.feed = match modal.feed_mode {
            FeedMode::InverseTime if iso => words.feed,
            FeedMode::InverseTime => words.feed.or(modal.feed),
            _ => words.feed.map(|feed| feed * modal.feed_unit).or(modal.feed),
        };
        Ok(())
    }

    fn speed(&mut self, line: usize, purpose: Purpose) -> Speed {
        let modal = &self.modal;
        let speed = match (modal.motion, modal.feed_mode, modal.feed.filter(|&feed| feed > 1e-6 || feed.is_nan())) {
            (Motion::Rapid | Motion::Holes, ..) => return Speed::Rapid,
            _ if purpose == Purpose::MachineMove && self.variables.iso && modal.feed.is_none() => return Speed::Rapid,
            (_, FeedMode::PerMinute, feed) => feed.map(Speed::Feed),
            (_, FeedMode::InverseTime, feed) => feed.map(|feed| Speed::Timed(60.0 / feed)),
            (_, FeedMode::PerRevolution, feed) => {
                feed.zip(modal.spindle.filter(|&turns| turns > 0.0)).map(|(feed, turns)| Speed::Feed(feed * turns))
            }
        };
        speed.unwrap_or_else(|| {
            self.tracker.reading.problems.add(Finding::new(line, "no-feed", "this feed move has no feed (F)"));
            Speed::Feed(f64::NAN)
        })
    }

    fn motion(&mut self, line: usize, purpose: Purpose) -> Result<()> {
        let mut words = self.block.words;
        if self.modal.vector_words && !matches!(self.modal.motion, Motion::Arc(_)) {
            words.vector = std::mem::take(&mut words.centre).map(|part| part.map(|value| value.number));
        }
        if self.modal.motion == Motion::Holes {
            words.axes[self.modal.normal] = None;
        }
        let vector_of = |parts: [Option<f64>; 3]| {
            parts.iter().any(Option::is_some).then(|| Vec3::from(parts.map(|part| part.unwrap_or(0.0))))
        };
        let has_centre = words.centre.iter().any(Option::is_some);
        let is_full_circle = has_centre && matches!(self.modal.motion, Motion::Arc(_));
        let (given, vector) = (words.axes.map(|axis| axis.is_some()), vector_of(words.vector));
        if words.garbled {
            self.tracker.forget(given);
            self.tracker.reading.moves += usize::from(given.contains(&true));
            self.tracker.reading.unplaced_moves += usize::from(given.contains(&true));
        }
        if words.garbled || (!given.contains(&true) && vector.is_none() && !is_full_circle) {
            return Ok(());
        }
        let speed = self.speed(line, purpose);
        if purpose == Purpose::MachineMove && self.tracker.setup.is_none() && speed == Speed::Rapid {
            self.tracker.reading.moves += 1;
            self.tracker.forget(given);
            return Ok(());
        }
        let (modal, space) = (&self.modal, self.modal.space(purpose));
        let from = self.tracker.position_in(&space);
        let settled = |value: Value, incremental: bool| match value.mode {
            Mode::Modal => Value { mode: if incremental { Mode::Incremental } else { Mode::Absolute }, ..value },
            _ => value,
        };
        let point = |values: &[Option<Value>], incremental: bool| {
            Vec3::from_fn(|axis, _| match values[axis].map(|value| settled(value, incremental)) {
                None => from[axis],
                Some(Value { number, mode: Mode::Incremental }) => from[axis] + number * modal.unit,
                Some(Value { number, .. }) => number * modal.unit,
            })
        };
        let incremental = modal.incremental && !(purpose == Purpose::MachineMove && self.variables.iso);
        let centre = words.radius.map(|radius| Centre::Radius(radius * modal.unit));
        let centre = centre.or_else(|| has_centre.then(|| Centre::At(point(&words.centre, !modal.absolute_centres))));
        let curve = match (modal.motion, centre) {
            (Motion::Arc(sense), Some(centre)) => {
                let extra_turns =
                    words.turns.or(words.p.filter(|_| self.variables.iso).map(|turns| turns - 1.0)).unwrap_or(0.0);
                Some(Curve { normal: Vec3::ith(modal.normal, sense), centre, extra_turns })
            }
            _ => None,
        };
        let cone = vector_of(words.cone_axis).map(ConeShape::Axis).or(words.cone_angle.map(ConeShape::Opening));
        let lacking = match () {
            () if matches!(modal.motion, Motion::Arc(_)) && curve.is_none() => {
                Some("the arc has no centre or radius: read as a straight line")
            }
            () if matches!(modal.turning, Turning::Cone(_)) && vector.is_some() && cone.is_none() => {
                Some("the cone has no axis or angle: read as a great circle")
            }
            () if vector.is_some() && !modal.tip_control => Some("a tool direction is given without tip control"),
            () => None,
        };
        self.block.unfollowed.extend(lacking.map(String::from));
        let target = point(&words.axes, incremental);
        if words.axes.iter().flatten().any(|value| value.number.is_nan()) && self.variables.unknown.is_none() {
            self.block.unfollowed.push("a position cannot be worked out".into());
        }
        self.tracker.go(Request {
            line,
            space,
            target,
            rotary: [3, 4, 5].map(|axis| words.axes[axis].map(|value| settled(value, incremental))),
            vector: vector.filter(|vector| !vector.sum().is_nan()),
            curve,
            turning: modal.turning,
            cone,
            written: super::Written {
                unit: modal.unit,
                in_machine_coordinates: purpose == Purpose::MachineMove,
                incremental,
                orients: modal.tip_control || given[3..].contains(&true),
                vector_words: modal.vector_words,
                on_cone: matches!(modal.turning, Turning::Cone(_)),
                stops_at_ends: modal.exact_stop,
                acts_at_end: self.block.m.iter().any(|code| matches!(code, 0..=2 | 5 | 9 | 17 | 30)),
                ..Default::default()
            },
            speed,
            exact_stop: modal.exact_stop || self.block.g.contains(&90),
            path_known: lacking.is_none()
                && !modal.cutter_offset
                && !matches!(modal.motion, Motion::Holes | Motion::Other),
        })
    }
}
