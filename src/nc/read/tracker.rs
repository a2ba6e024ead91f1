//! Keeps track of where the program and the machine are, and turns each request for motion into a move.
//! A coordinate that is not known is NaN.

use super::arc::{Centre, Curve};
use super::block::{AXES, Mode, Value};
use super::frame::Frame;
use super::orient::{self, Broken, ConeShape, Turning};
use super::{Dialect, Reading, Sink, Written};
use crate::error::Result;
use crate::geometry::{Vec3, nearest_turn};
use crate::machine::{Angles, Joints, swing};
use crate::nc::moves::{Arc, Swivel, angles_of};
use crate::nc::{Finding, Move, Setup, Speed, Step};

/// What programmed coordinates mean at the moment.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Space {
    /// `None` if it is not known.
    pub frame: Option<Frame>,
    pub work_offset: bool,
    pub tool_length: bool,
    pub tip_control: bool,
}

impl Space {
    /// From programmed coordinates to the tip in table coordinates, or without tip control to X, Y and Z.
    pub fn placement(&self, setup: Option<&Setup>) -> Option<Frame> {
        let mut frame = self.frame?;
        if let Some(setup) = setup {
            frame.shift += setup.origin * f64::from(self.work_offset);
            frame.shift.z += setup.rig.tool_length * f64::from(self.tool_length && !self.tip_control);
        }
        Some(frame)
    }
}

pub struct Request {
    pub line: usize,
    pub space: Space,
    pub target: Vec3,
    /// A, B and C, none of them `Mode::Modal`.
    pub rotary: [Option<Value>; 3],
    pub vector: Option<Vec3>,
    pub curve: Option<Curve>,
    pub turning: Turning,
    pub cone: Option<ConeShape>,
    pub speed: Speed,
    pub exact_stop: bool,
    /// False where the real path between the ends is another.
    pub path_known: bool,
    pub written: Written,
}

pub struct Tracker<'a, 'sink> {
    pub setup: Option<&'a Setup>,
    pub reading: Reading,
    sink: Sink<'sink>,
    space: Option<Space>,
    position: Vec3,
    /// The last value programmed for each axis, which stands in for an unknown start in the feed length.
    last_target: Vec3,
    joints: Joints,
    rotary_known: [bool; 2],
    /// Where a modulo axis' present turn starts.
    turn_start: Angles,
    /// Samples spent on following swivels, which count towards the step limit.
    pub effort: usize,
}

impl<'a, 'sink> Tracker<'a, 'sink> {
    pub fn new(setup: Option<&'a Setup>, dialect: Dialect, sink: Sink<'sink>) -> Self {
        let rest = |slot: usize| {
            setup.and_then(|s| s.rig.machine.rotary_axes().get(slot)).map_or(0.0, |axis| 0f64.clamp(axis.min, axis.max))
        };
        Self {
            setup,
            reading: Reading { dialect, ..Reading::default() },
            sink,
            space: None,
            position: Vec3::repeat(f64::NAN),
            last_target: Vec3::repeat(f64::NAN),
            joints: [f64::NAN, f64::NAN, f64::NAN, rest(0), rest(1)],
            rotary_known: [0, 1].map(|slot| setup.is_none_or(|setup| slot >= setup.rig.machine.rotary_axes().len())),
            turn_start: [0.0; 2],
            effort: 0,
        }
    }

    pub fn pass_on(&mut self, line: usize, step: Step) -> Result<()> {
        (self.sink)(line, step)
    }

    /// The present position in the coordinates of `space`.
    pub fn position_in(&mut self, space: &Space) -> Vec3 {
        if self.space.as_ref() != Some(space) {
            let placed = match self.setup {
                Some(setup) if space.tip_control => Some(setup.rig.pose(&self.joints).tip),
                Some(_) => Some(Vec3::new(self.joints[0], self.joints[1], self.joints[2])),
                None => self.space.and_then(|old| old.frame).map(|old| old.apply(self.position)),
            };
            if let (Some(placed), Some(placement)) = (placed, space.placement(self.setup)) {
                self.position = placement.undo(placed);
            }
            self.space = Some(*space);
        }
        self.position
    }

    /// These of X, Y, Z, A, B and C have gone somewhere that the program does not say.
    pub fn forget(&mut self, axes: [bool; 6]) {
        for axis in (0..3).filter(|&axis| axes[axis]) {
            (self.position[axis], self.joints[axis]) = (f64::NAN, f64::NAN);
        }
        for (slot, axis) in self.setup.iter().flat_map(|setup| setup.rig.machine.rotary_axes()).enumerate() {
            self.rotary_known[slot] &= !axes[rotary_place(axis.name) + 3];
        }
    }

    pub fn go(&mut self, request: Request) -> Result<()> {
        let (from, to) = (self.position_in(&request.space), request.target);
        self.position = to;
        self.reading.moves += 1;
        // An axis that is unknown and stays so does not move.
        let steady = |point: Vec3| {
            Vec3::from_fn(|axis, _| if from[axis].is_nan() && to[axis].is_nan() { 0.0 } else { point[axis] })
        };
        let or_last =
            |point: Vec3| point.zip_map(&self.last_target, |value, last| if value.is_nan() { last } else { value });
        let straight = known_length(to - or_last(from));
        self.last_target = or_last(to);
        let curve = request.curve.map(|curve| match curve.centre {
            Centre::At(centre) => Curve { centre: Centre::At(steady(centre)), ..curve },
            Centre::Radius(_) => curve,
        });
        let (arc, length, path_known) = match curve.map(|curve| curve.resolve(steady(from), steady(to))) {
            None => (None, straight, request.path_known),
            Some(Ok((arc, length))) => (Some(arc), length, request.path_known),
            Some(Err(why)) => {
                self.reading.cannot_follow(request.line, format!("{why}: read as a straight line"));
                (None, straight, false)
            }
        };
        if request.speed != Speed::Rapid {
            self.reading.feed_length += length;
        }
        let Some(setup) = self.setup else { return Ok(()) };
        let placed = self.place(setup, &request, from, arc, length);
        self.reading.unplaced_moves += usize::from(
            !path_known || !placed.as_ref().is_some_and(|placed| placed.is_known() || !request.space.work_offset),
        );
        self.joints =
            placed.as_ref().map_or([f64::NAN, f64::NAN, f64::NAN, self.joints[3], self.joints[4]], |placed| placed.end);
        placed.map_or(Ok(()), |placed| self.pass_on(request.line, Step::Move(placed)))
    }

    fn place(&mut self, setup: &Setup, request: &Request, from: Vec3, arc: Option<Arc>, length: f64) -> Option<Move> {
        let (was_known, before, tip_control) = (self.rotary_known, self.joints, request.space.tip_control);
        let placement = request.space.placement(self.setup);
        let (angles, swivel) = self.orient(setup, request, placement.unwrap_or_else(Frame::identity))?;
        self.joints[3..].copy_from_slice(&angles);
        let placement = placement?;
        let (mut from, to) = (placement.apply(from), placement.apply(request.target));
        let end = if tip_control { setup.rig.joints_for(to, angles) } else { [to.x, to.y, to.z, angles[0], angles[1]] };
        let is_unknown = |axis: usize| if axis < 3 { before[axis].is_nan() } else { !was_known[axis - 3] };
        let starts_blind = (0..5).any(|axis| is_unknown(axis) && (axis < 3 || before[axis] != end[axis]));
        let start: Joints = std::array::from_fn(|axis| {
            if is_unknown(axis) || (starts_blind && tip_control) { end[axis] } else { before[axis] }
        });
        if starts_blind {
            from = if tip_control { to } else { Vec3::new(start[0], start[1], start[2]) };
        }
        let place = |arc: Arc| Arc {
            centre: placement.apply(arc.centre),
            first: placement.matrix * arc.first,
            second: placement.matrix * arc.second,
            ..arc
        };
        Some(Move {
            line: request.line,
            written: Some(Box::new(Written { placement, ..request.written })),
            speed: request.speed,
            exact_stop: request.exact_stop,
            tip_control,
            from,
            to,
            arc: arc.filter(|_| !(starts_blind && tip_control)).map(|arc| Box::new(place(arc))),
            swivel: swivel.filter(|_| !starts_blind).map(Box::new),
            start,
            end,
            length: if starts_blind { known_length(to - from) } else { length },
        })
    }

    /// Where the rotary axes end, and how the tool gets there if they do not move linearly.
    fn orient(&mut self, setup: &Setup, request: &Request, placement: Frame) -> Option<(Angles, Option<Swivel>)> {
        let (machine, line, start) = (&setup.rig.machine, request.line, angles_of(&self.joints));
        let was_known = self.rotary_known == [true; 2];
        let direction = |angles: Angles| setup.rig.pose(&[0.0, 0.0, 0.0, angles[0], angles[1]]).axis;
        let end = match request.vector {
            None => self.programmed_angles(setup, request)?,
            Some(vector) => {
                let unit = (placement.matrix * vector).try_normalize(1e-9).filter(|unit| !unit.x.is_nan());
                let Some(end) = unit.and_then(|unit| machine.allowed_orientation(unit, start)) else {
                    let message = format!(
                        "the machine cannot point the tool along ({:.4}, {:.4}, {:.4})",
                        vector.x, vector.y, vector.z
                    );
                    self.reading.problems.add(Finding::new(line, "unreachable", message));
                    return None;
                };
                self.rotary_known = [true; 2];
                end
            }
        };
        if request.space.tip_control && self.rotary_known != [true; 2] {
            self.rotary_known = [true; 2];
            self.reading.cannot_follow(
                line,
                "a rotary axis has not been positioned under tip control: taken as where it last was, or 0",
            );
        }
        let swivel = match (request.turning, request.cone) {
            _ if !request.space.tip_control || !was_known => None,
            (Turning::AsWritten, _) if request.vector.is_none() || request.speed == Speed::Rapid => None,
            (Turning::Axes, _) => None,
            (Turning::Cone(sense), Some(shape)) => {
                let shape =
                    if let ConeShape::Axis(axis) = shape { ConeShape::Axis(placement.matrix * axis) } else { shape };
                let swivel = orient::cone(direction(start), direction(end), sense, shape);
                if swivel.is_none() {
                    self.reading.cannot_follow(line, "the two tool directions do not lie on this cone");
                }
                swivel
            }
            _ if start == end => None,
            _ => orient::great_circle(direction(start), direction(end)),
        };
        let Some(swivel) = swivel else { return Some((end, None)) };
        self.effort += orient::following_steps(&swivel);
        let same_angles =
            |followed: Angles| swing([0, 1].map(|slot| nearest_turn(followed[slot], end[slot])), end) < 0.01;
        match orient::follow(machine, &swivel, start) {
            Ok(followed) if request.vector.is_some() || same_angles(followed) => return Some((followed, Some(swivel))),
            Err(Broken::OutOfReach) => {
                self.reading.problems.add(Finding::new(
                    line,
                    "unreachable",
                    "on its way the tool passes a direction out of reach",
                ));
            }
            _ => {
                let message =
                    "the tool turns through the pole or to the other rotary solution: read as linear in the axes";
                self.reading.warnings.add(Finding::new(line, "singular", message));
            }
        }
        Some((end, None))
    }

    fn programmed_angles(&mut self, setup: &Setup, request: &Request) -> Option<Angles> {
        let (machine, mut angles) = (&setup.rig.machine, angles_of(&self.joints));
        for (place, Value { number, mode }) in
            request.rotary.iter().enumerate().filter_map(|(place, value)| Some((place, (*value)?)))
        {
            let name = char::from(AXES[place + 3]);
            let Some(slot) = machine.index_of(name).map(|index| index - 3) else {
                if number != 0.0 {
                    let finding = Finding::new(request.line, "no-such-axis", format!("the machine has no axis {name}"));
                    self.reading.problems.add(finding.of_axis(name, number, None));
                }
                continue;
            };
            let (now, is_modulo) = (angles[slot], machine.rotary_axes()[slot].is_modulo());
            angles[slot] = match mode {
                Mode::Incremental => now + number,
                Mode::Shortest => nearest_turn(number, now),
                Mode::Positive => now + (number - now + 1e-9).rem_euclid(360.0) - 1e-9,
                Mode::Negative => now - (now - number + 1e-9).rem_euclid(360.0) + 1e-9,
                _ if is_modulo && self.reading.dialect == Dialect::Iso => nearest_turn(number, now),
                // A plain value does not take the short way across zero.
                _ if is_modulo => self.turn_start[slot] + number,
                _ => number,
            };
            if mode != Mode::Absolute {
                self.turn_start[slot] = (angles[slot] / 360.0 + 1e-9).floor() * 360.0;
            }
            self.rotary_known[slot] = !number.is_nan() && (self.rotary_known[slot] || mode != Mode::Incremental);
        }
        Some(angles).filter(|angles| !(angles[0] + angles[1]).is_nan())
    }
}

fn rotary_place(name: char) -> usize {
    usize::from(name as u8 - b'A')
}

fn known_length(step: Vec3) -> f64 {
    step.map(|part| if part.is_nan() { 0.0 } else { part }).norm()
}
