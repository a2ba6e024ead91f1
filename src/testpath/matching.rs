//! Finds a job's sections in a recording, by position and not by time.
//!
//! A pose is a point in six dimensions: the tip, and the tool axis on a lever. So a section in which the tip stands
//! still has a length too. The setpoints are followed along each section from its start to its end.

use super::job::{Job, Section, heading};
use crate::error::{Error, Result, refuse};
use crate::geometry::stats;
use crate::machine::Rig;
use crate::trace::Recording;
use nalgebra::Vector6;
use std::ops::Range;

const LEVER: f64 = 50.0;
/// The control may round a corner by this much, in mm, and still be on the path.
const CORRIDOR: f64 = 2.0;
/// But if it is this far off for most of the way, it is on another path.
const TYPICAL_LIMIT: f64 = 0.1;
/// No override reaches this factor: a faster pass over a cut of the user's is a rapid along the same line.
const FASTEST_OVERRIDE: f64 = 2.1;
/// This much at each end belongs to the moves around a section.
const END_TRIM: f64 = 1.0;

pub struct Found {
    /// Of the setpoints.
    pub samples: Range<usize>,
    /// The largest distance of the setpoint from the programmed path.
    pub deviation: f64,
    /// For each sample, the programmed time that its step stands for.
    pub programmed_steps: Vec<f64>,
}

struct Polyline {
    points: Vec<Vector6<f64>>,
    along: Vec<f64>,
    times: Vec<f64>,
}

/// How a run along a section ended.
enum Attempt {
    Through(Found, f64),
    /// The share of the section that it covered, and the sample at which it left.
    Left(f64, usize),
}

pub fn length_of(section: &Section) -> f64 {
    Polyline::of(section).length()
}

impl Polyline {
    fn of(section: &Section) -> Self {
        let lift = |p: &[f64; 7]| Vector6::new(p[0], p[1], p[2], p[3] * LEVER, p[4] * LEVER, p[5] * LEVER);
        let points: Vec<Vector6<f64>> = section.points.iter().map(lift).collect();
        let mut along = vec![0.0];
        points.windows(2).for_each(|pair| along.push(along[along.len() - 1] + (pair[1] - pair[0]).norm()));
        Self { points, along, times: section.points.iter().map(|point| point[6]).collect() }
    }

    fn length(&self) -> f64 {
        self.along[self.along.len() - 1]
    }

    /// Narrower for a short section, which would otherwise be found anywhere near it.
    fn corridor(&self) -> f64 {
        CORRIDOR.min(self.length() / 4.0)
    }

    /// The segment, the length along and the miss of the nearest point around `expected`.
    fn locate(&self, pose: &Vector6<f64>, expected: f64) -> (usize, f64, Vector6<f64>) {
        let segment_at =
            |along: f64| self.along.partition_point(|&start| start <= along).clamp(1, self.along.len() - 1) - 1;
        let candidates =
            (segment_at(expected - 2.0 * CORRIDOR)..=segment_at(expected + 2.0 * CORRIDOR)).map(|segment| {
                let (start, run) = (self.points[segment], self.points[segment + 1] - self.points[segment]);
                let share = ((pose - start).dot(&run) / run.norm_squared().max(1e-18)).clamp(0.0, 1.0);
                (segment, self.along[segment] + share * run.norm(), pose - start - run * share)
            });
        // Where the path doubles back on itself, the leg that was expected wins, and going on beats going back.
        stats::min_by(candidates, |(_, along, miss)| {
            miss.norm() + (0.01 * (along - expected)).max(0.05 * (expected - along))
        })
        .unwrap_or_default()
    }

    fn follow(&self, pose_at: &impl Fn(usize) -> Vector6<f64>, samples: Range<usize>) -> Attempt {
        let (length, trim, corridor) = (self.length(), END_TRIM.min(self.length() / 20.0), self.corridor());
        let mut found = Found { samples: samples.start..samples.start, deviation: 0.0, programmed_steps: Vec::new() };
        let (mut misses, mut along, mut before) = (Vec::new(), 0.0, pose_at(samples.start));
        for index in samples.clone() {
            let pose = pose_at(index);
            let step = (pose - std::mem::replace(&mut before, pose)).norm();
            let (segment, now, miss) = self.locate(&pose, along + step);
            let is_done = now >= length - trim / 4.0 && miss.norm() <= corridor + step;
            // Having turned a rounded last corner is also being through.
            if is_done || (miss.norm() > corridor && along >= length - trim) {
                return Attempt::Through(found, stats::median(misses));
            }
            if miss.norm() > corridor + if along == 0.0 { step } else { 0.0 } {
                return Attempt::Left(along / length, index);
            }
            along = now.max(along);
            if along <= trim {
                found = Found { samples: index + 1..index + 1, deviation: 0.0, programmed_steps: Vec::new() };
            } else if along < length - trim {
                let pace = (self.times[segment + 1] - self.times[segment])
                    / (self.along[segment + 1] - self.along[segment]).max(1e-9);
                found.programmed_steps.push(step * pace);
                (found.samples.end, found.deviation) = (index + 1, found.deviation.max(miss.fixed_rows::<3>(0).norm()));
                misses.extend((step > 1e-6).then(|| miss.norm()));
            }
        }
        Attempt::Left(along / length, samples.end)
    }
}

/// The job's first whole run and any later ones, or why the recording is not of this job.
pub fn find_runs(job: &Job, recording: &Recording, rig: &Rig) -> Result<(Vec<Found>, Vec<Vec<Found>>)> {
    let first = find_sections(job, recording, rig, 0)?;
    let next = |run: &Vec<Found>| find_sections(job, recording, rig, run.last()?.samples.end).ok();
    let later = std::iter::successors(next(&first), next).collect();
    Ok((first, later))
}

/// Every section of the job, in order, from the sample `from` on.
fn find_sections(job: &Job, recording: &Recording, rig: &Rig, mut from: usize) -> Result<Vec<Found>> {
    let pose_at = |index: usize| {
        let (tip, heading) = heading(rig, &recording.setpoint(index));
        Vector6::from_iterator(tip.iter().copied().chain((heading * LEVER).iter().copied()))
    };
    let is_rapid = |found: &Found| {
        job.own_program && stats::mean(found.programmed_steps.iter().copied()) > FASTEST_OVERRIDE * recording.interval
    };
    let find = |section: &Section| {
        let (path, name) = (Polyline::of(section), &section.name);
        let (mut furthest, mut index, mut shifted) = ((0.0, 0), from, None);
        let mut before = pose_at(from.min(recording.len() - 1));
        while index < recording.len() {
            let pose = pose_at(index);
            let step = (pose - std::mem::replace(&mut before, pose)).norm().min(CORRIDOR * 5.0);
            // At the first sample, the start may already lie behind.
            if (pose - path.points[0]).norm() <= if index == 0 { END_TRIM } else { path.corridor() + step / 2.0 } {
                match path.follow(&pose_at, index..recording.len()) {
                    Attempt::Through(found, _) if found.samples.len() < 2 || is_rapid(&found) => {
                        index = found.samples.end.max(index)
                    }
                    Attempt::Through(found, typical) if typical <= TYPICAL_LIMIT => {
                        from = found.samples.end;
                        return Ok(found);
                    }
                    Attempt::Through(found, typical) => {
                        (shifted, index) = (Some(typical), found.samples.end.max(index))
                    }
                    Attempt::Left(share, at) => {
                        furthest = if share > furthest.0 { (share, at) } else { furthest };
                        index = at.max(index + 1) - 1;
                    }
                }
            }
            index += 1;
        }
        let other = "Check that it is this job's program, with its origin and tool length, and record again.";
        match (shifted, furthest) {
            (Some(by), _) => Err(Error::new(
                format!("the trace runs {by:.2} mm beside section {name}: it has another origin, tool or program"),
                other,
            )
            .foreign()),
            (None, (share, at)) if share > 0.15 => refuse(
                format!(
                    "the trace covers only {:.0} % of section {name}: at {:.1} s it is broken off or leaves the path",
                    share * 100.0,
                    recording.time(at)
                ),
                "Run the job's program to its end, with enough time and storage in the trace setup.",
            ),
            _ if from > 0 => refuse(
                format!("the trace does not cover section {name}: the run was broken off"),
                "Run the job's program to its end.",
            ),
            _ => Err(Error::new(
                format!(
                    "the trace does not cover section {name}: it is of another program or origin, or was broken off"
                ),
                other,
            )
            .foreign()),
        }
    };
    job.section.iter().map(find).collect()
}
