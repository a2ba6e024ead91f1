//! Rewrites a program's positions so that a machine with known errors follows the path that was meant.
//! Every other word, line, comment and line ending stays as it was.

mod correct;

use super::check::check;
use super::read::{Written, split_path_words};
use super::writer::rotary_words;
use super::{Dialect, Move, Setup, Speed, Step, read};
use crate::error::{Place, Result, refuse};
use crate::geometry::Vec3;
use crate::machine::Rig;
use crate::machine::errors::Errors;
use crate::progress::Progress;
use crate::text::RawText;
use crate::text::number::fixed;
use correct::{Corrector, Station};
use serde::Serialize;
use std::collections::HashMap;

const MARK: &str = "TIPTRACE COMPENSATED";
const MAX_NEW_BLOCKS: usize = 20_000_000;

#[derive(Default, Serialize)]
pub struct Compensated {
    #[serde(skip)]
    pub program: Vec<u8>,
    pub moves_corrected: usize,
    pub blocks_written: usize,
    /// In machine coordinates, or rapids before the position is known.
    pub moves_left: usize,
    pub largest_correction_um: f64,
}

pub fn compensate(
    text: &RawText,
    setup: &Setup,
    errors: &Errors,
    limit: f64,
    progress: &Progress,
) -> Result<Compensated> {
    if let Some(index) =
        (0..text.line_count()).find(|&index| memchr::memmem::find(text.line(index), MARK.as_bytes()).is_some())
    {
        return refuse("the program is compensated already", "Start from the original program.").at(index + 1);
    }
    let reading = read(text, Some(setup), progress, &mut |_, _| Ok(()))?;
    if let Some(first) = reading.unfollowed.listed.first().or(reading.problems.listed.first()) {
        return refuse(
            format!("{}, so the program cannot be corrected safely", first.message),
            "Post-process it with plain moves only.",
        )
        .at(first.line);
    }
    let (rig, dialect, mut result) = (&setup.rig, reading.dialect, Compensated::default());
    let (mut replacements, mut last_written) = (HashMap::<usize, Vec<u8>>::new(), None::<(Vec3, Station)>);
    read(text, Some(setup), progress, &mut |line, step| {
        let Step::Move(motion) = step else { return Ok(()) };
        let unsafe_because = |why: &str| {
            refuse(format!("{why}, so it cannot be corrected safely"), "Post-process it with plain, absolute moves.")
                .at(line)
        };
        let Some(written) = motion
            .written
            .as_deref()
            .filter(|written| !written.in_machine_coordinates && (motion.is_known() || motion.speed != Speed::Rapid))
        else {
            (result.moves_left, last_written) = (result.moves_left + 1, None);
            return Ok(());
        };
        let (rest, place) = split_path_words(text.line(line - 1), dialect);
        let stations = match () {
            () if !motion.is_known() => return unsafe_because("this feed move starts before X, Y and Z are all known"),
            () if replacements.contains_key(&line) => {
                return unsafe_because("this move runs more than once, in a loop or subprogram");
            }
            () if written.on_cone => return unsafe_because("this move turns the tool on a cone"),
            () if dialect == Dialect::Apt && (motion.arc.is_some() || rest.len() == text.line(line - 1).len()) => {
                return unsafe_because("this record is an arc, or spans lines");
            }
            () => Corrector { rig, errors }.stations(&motion),
        };
        let correction = stations
            .iter()
            .map(|station| (rig.pose(&station.corrected).tip - rig.pose(&station.nominal).tip).norm())
            .fold(0.0, f64::max);
        if correction > limit {
            return refuse(
                format!("the correction here is {correction:.3} mm, over the limit of {limit} mm"),
                "Check the error file, or raise --limit.",
            )
            .at(line);
        }
        result.largest_correction_um = result.largest_correction_um.max(correction * 1e3);
        (result.moves_corrected, result.blocks_written) =
            (result.moves_corrected + 1, result.blocks_written + stations.len());
        let mut blocks = Blocks { rig, dialect, motion: &motion, written }.write(&stations, &mut last_written);
        if (blocks.len() > 1 && written.acts_at_end) || result.blocks_written > MAX_NEW_BLOCKS {
            return unsafe_because(
                "this move must be split, but its block also stops something, or the program grows past 20 million blocks",
            );
        }
        // A split move's other words go first, on the old line; otherwise the new words take the old ones' place.
        let own = if blocks.len() == 1 || dialect == Dialect::Apt { blocks.remove(0) } else { String::new() };
        let gap = if rest.get(place).is_none_or(|next| *next == b' ') || own.is_empty() { "" } else { " " };
        let first = [&rest[..place], own.as_bytes(), gap.as_bytes(), &rest[place..]].concat();
        let lines = Some(first)
            .filter(|first| !first.trim_ascii().is_empty())
            .into_iter()
            .chain(blocks.into_iter().map(String::into_bytes));
        replacements.insert(line, lines.collect::<Vec<_>>().join(text.line_ending()));
        Ok(())
    })?;
    let note = format!(
        "{MARK}{} for tool length {}. NOT TRIED ON A REAL CONTROL.",
        if errors.simulated { " with SIMULATED errors" } else { "" },
        rig.tool_length
    );
    let comment = [format!("; {note}"), format!("({note})"), format!("$$ {note}")][dialect as usize].clone();
    // The mark goes before the first move, where no header can be disturbed.
    let first_move = replacements.keys().min().copied();
    result.program = text.edited(|index, out| {
        let Some(lines) = replacements.get(&(index + 1)) else { return false };
        if first_move == Some(index + 1) {
            out.extend([comment.as_bytes(), text.line_ending()].concat());
        }
        out.extend([lines, &text.whole_line(index)[text.line(index).len()..]].concat());
        true
    });
    let checked = check(&RawText::new(result.program.clone())?, Some(setup), progress)?;
    match checked.problems.listed.first().or(checked.reading.unfollowed.listed.first()) {
        Some(problem) => refuse(
            format!("in line {} of the corrected program, {}", problem.line, problem.message),
            "Move the origin away from the end of travel.",
        ),
        None => Ok(result),
    }
}

/// Writes one move's stations in the program's own language, frame and units.
#[derive(Clone, Copy)]
struct Blocks<'a> {
    rig: &'a Rig,
    dialect: Dialect,
    motion: &'a Move,
    written: &'a Written,
}

impl Blocks<'_> {
    /// `last` is the placed point and the station that the block before ended at, if it was rewritten.
    fn write(&self, stations: &[Station], last: &mut Option<(Vec3, Station)>) -> Vec<String> {
        let (Self { rig, dialect, motion, written }, count) = (*self, stations.len());
        let start = Station { share: 0.0, nominal: motion.start, corrected: motion.start };
        let (mut placed, mut before) = last
            .filter(|(point, _)| (point - motion.from).norm() < 10.0)
            .map_or((motion.from, start), |(point, station)| (point, Station { share: 0.0, ..station }));
        let (decimals, is_relative) =
            (if written.unit > 1.0 { 6 } else { 4 }, written.incremental && dialect == Dialect::Iso);
        let block = |(index, station): (usize, &Station)| {
            let (joints, pose) = (station.corrected, rig.pose(&station.corrected));
            let base = if is_relative { written.placement.undo(placed) } else { Vec3::zeros() };
            let target = written.placement.undo(if motion.tip_control {
                pose.tip
            } else {
                Vec3::new(joints[0], joints[1], joints[2])
            });
            let point = ((target - base) / written.unit)
                .map(|value| (value * 10f64.powi(decimals)).round() / 10f64.powi(decimals));
            placed = written.placement.apply(base + point * written.unit);
            let [x, y, z] = <[f64; 3]>::from(point).map(|value| fixed(value, decimals as usize));
            let [i, j, k] = <[f64; 3]>::from(written.placement.undo(written.placement.shift + pose.axis).normalize())
                .map(|value| fixed(value, 9));
            let angles = [3, 4].map(|axis| joints[axis] - if is_relative { before.corrected[axis] } else { 0.0 });
            let orientation = match dialect {
                Dialect::Apt => return format!("GOTO/{x},{y},{z},{i},{j},{k}"),
                _ if !written.orients => String::new(),
                Dialect::Iso if written.vector_words => format!(" I{i} J{j} K{k}"),
                Dialect::Iso if is_relative => rig
                    .machine
                    .rotary_axes()
                    .iter()
                    .zip(angles)
                    .map(|(axis, angle)| format!(" {}{}", axis.name, fixed(angle, 6)))
                    .collect(),
                _ => rotary_words(&rig.machine, angles, dialect == Dialect::Sinumerik, written.incremental),
            };
            let position = if written.incremental && !is_relative {
                format!("X=AC({x}) Y=AC({y}) Z=AC({z})")
            } else {
                format!("X{x} Y{y} Z{z}")
            };
            // The pieces of one move must not stop in between, and under G93 each needs its own time.
            let stop = match (written.stops_at_ends && count > 1, index + 1 == count, dialect) {
                (false, ..) => "",
                (true, false, _) => " G64",
                (true, true, Dialect::Iso) => " G61",
                (true, true, _) => " G60",
            };
            let feed = match motion.speed {
                Speed::Timed(seconds) if count > 1 => {
                    format!(" F{:.4}", 60.0 / (seconds * (station.share - before.share)))
                }
                _ => String::new(),
            };
            before = *station;
            format!("G{}{stop} {position}{orientation}{feed}", u8::from(motion.speed != Speed::Rapid))
        };
        let blocks = stations.iter().enumerate().map(block).collect();
        *last = Some((placed, before));
        blocks
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{angle_between, stats};
    use crate::machine::{Joints, builtin};

    const ERRORS: &str = "format = 1\n[axis.X]\nat = [-50, 33, 300]\nEYX = [0, 0.05, -0.02]\nEBX = [0, 0.004, 0]\n[axis.Y]\ntilt = [0.003, 0, 0.01]";

    fn walked(program: &[u8], setup: &Setup, step: f64) -> Vec<Joints> {
        let mut all = Vec::new();
        let mut collect = |_, found| {
            if let Step::Move(motion @ Move { speed: Speed::Feed(_) | Speed::Timed(_), .. }) = found {
                all.extend([motion.start].into_iter().chain(motion.walk(&setup.rig, motion.steps(step, step))));
            }
            Ok(())
        };
        read(&RawText::new(program).unwrap(), Some(setup), &Progress::default(), &mut collect).unwrap();
        all
    }

    #[test]
    fn under_two_micrometres_remain_along_the_path_on_every_machine() {
        for (name, _) in builtin::MACHINES {
            let setup = Setup { rig: builtin::rig(name, 100.0), origin: Vec3::new(5.0, -20.0, -300.0) };
            let shifts: String = setup
                .rig
                .machine
                .rotary_axes()
                .iter()
                .map(|axis| {
                    format!("\n[axis.{}]\nshift = [0.03, -0.02, 0.01]\ntilt = [0.004, 0.003, 0.002]", axis.name)
                })
                .collect();
            let errors = Errors::parse(&(ERRORS.to_owned() + &shifts)).unwrap();
            let five_axis = "TRAORI D1|G0 X0 Y0 Z0 A3=0 C3=1|G1 X9 F500|G0 A3=.3 C3=1|G1 X60 B3=.4 C3=1|M30";
            for program in [
                "TRANS X3|AROT Z20|G0 X0 Y0 Z0|N5 G1X90F500 ;a|G2 I-20 Z-3|G91 G1 Y9|M30",
                "G20 G0 X0 Y0 Z0|G91 G1 X3 F9 (b)|G93 G3 X1 R.6 F2|M30",
                five_axis,
            ] {
                let program = program.replace('|', "\r\n");
                let Ok(result) =
                    compensate(&RawText::new(program.clone()).unwrap(), &setup, &errors, 0.5, &Progress::default())
                else {
                    assert!(name == "three-axis" && program.starts_with("TRAORI"), "{name}: {program}");
                    continue;
                };
                let path: Vec<_> =
                    walked(program.as_bytes(), &setup, 0.1).iter().map(|joints| setup.rig.pose(joints)).collect();
                for actual in
                    walked(&result.program, &setup, 3.0).iter().map(|joints| setup.rig.actual_pose(joints, &errors))
                {
                    let misses = path.windows(2).map(|pair| {
                        let run = pair[1].tip - pair[0].tip;
                        let share =
                            ((actual.tip - pair[0].tip).dot(&run) / run.norm_squared().max(1e-12)).clamp(0.0, 1.0);
                        (
                            (actual.tip - pair[0].tip - run * share).norm(),
                            angle_between(actual.axis, pair[0].axis.lerp(&pair[1].axis, share)),
                        )
                    });
                    let (distance, angle) = stats::min_by(misses, |miss| miss.0 + miss.1 * 1e-3).unwrap();
                    let is_tilted = program.starts_with("TRAORI") && actual.axis.z < 0.98;
                    assert!(
                        distance < 0.002 && angle < if is_tilted { 0.002 } else { 0.02 },
                        "{name}: {distance} {angle}\n{}",
                        String::from_utf8_lossy(&result.program)
                    );
                }
                let text = String::from_utf8(result.program).unwrap();
                assert!(text.ends_with("\r\nM30") && text.matches('\n').count() == text.matches("\r\n").count());
                assert!(
                    [";a", "(b)", "N5", "AROT Z20"].iter().all(|kept| text.contains(kept) == program.contains(kept))
                );
                assert!(compensate(&RawText::new(text).unwrap(), &setup, &errors, 0.5, &Progress::default()).is_err());
            }
        }
    }

    #[test]
    fn what_cannot_be_corrected_safely_is_refused_with_its_line() {
        let (setup, errors) =
            (Setup { rig: builtin::rig("three-axis", 0.0), origin: Vec3::zeros() }, Errors::parse(ERRORS).unwrap());
        for (lines, cause) in [
            ("CYCLE81(1,2)", "cycle"),
            ("G55 X1", "offset"),
            ("AGAIN: X=IC(1)|REPEAT AGAIN", "more than once"),
            ("Y1999", "limit"),
        ] {
            let text = RawText::new(format!("G54 G0 X0 Y0 Z0|{lines}|M30").replace('|', "\n")).unwrap();
            let error = compensate(&text, &setup, &errors, 0.2, &Progress::default()).err().unwrap();
            assert!(error.cause.contains(cause) && error.line == Some(2), "{lines}: {error}");
        }
    }
}
