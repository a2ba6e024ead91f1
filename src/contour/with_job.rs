//! Judges a recording as the run of a job: section by section, and only at the job's feed.

use super::circle::CircleFigures;
use super::{Evaluation, Stretch, Summary, Verdict, evaluate, sustained_feed};
use crate::error::{Result, refuse};
use crate::machine::Rig;
use crate::testpath::job::Job;
use crate::testpath::matching::find_sections;
use crate::trace::Recording;
use serde::{Deserialize, Serialize};

const LEAST_FEED_PCT: f64 = 90.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct JobFigures {
    pub test: String,
    pub path_checksum: String,
    pub feed: f64,
    pub origin: [f64; 3],
    /// The share of the programmed feed that the run sustained.
    pub feed_reached_pct: f64,
    /// How far the recorded setpoint is from the programmed path.
    pub setpoint_deviation_um: f64,
    pub circle: Option<CircleFigures>,
}

pub fn evaluate_job(recording: Recording, job: &Job, rig: &Rig, tolerance: f64) -> Result<Evaluation> {
    let found = find_sections(job, &recording, rig)?;
    let (interval, count) = (recording.interval, recording.len());
    let shares =
        found.iter().map(|found| sustained_feed(found.programmed_steps.iter().copied(), interval) / 60.0 * 100.0);
    // A user's program has short moves that never get up to speed; a test's sections all must.
    let feed_reached_pct =
        if job.own_program { shares.fold(0.0, f64::max) } else { shares.fold(f64::INFINITY, f64::min) };
    let behind = (recording.lag_bounds().1.max(0.0) / interval).round() as usize;
    let stretch = |(section, found): (&crate::testpath::job::Section, &crate::testpath::matching::Found)| {
        if found.samples.end + behind > count {
            let cause = format!("the trace ends before the tip has finished section {}", section.name);
            return refuse(cause, "Record to the program's end.");
        }
        Ok(Stretch { name: section.name.clone(), samples: found.samples.start + behind..found.samples.end + behind })
    };
    let stretches = job.section.iter().zip(&found).map(stretch).collect::<Result<_>>()?;
    let mut evaluation = evaluate(recording, rig, tolerance, stretches)?;
    let deviation = found.iter().map(|found| found.deviation).fold(0.0, f64::max);
    if deviation > tolerance {
        evaluation.summary.warnings.push(format!(
            "The setpoint itself is up to {:.0} um off the programmed path, which the verdict does not count. Check the \
             control's rounding tolerance, and that its jerk and matching filters are alike on all axes.",
            deviation * 1e3
        ));
    }
    evaluation.summary.job = Some(JobFigures {
        test: job.test.clone(),
        path_checksum: job.path_checksum(),
        feed: job.feed,
        origin: job.origin,
        feed_reached_pct,
        setpoint_deviation_um: deviation * 1e3,
        circle: job.circle.map(|circle| CircleFigures::of(&evaluation, circle)),
    });
    evaluation.summary.check_feed()?;
    Ok(evaluation)
}

impl Summary {
    /// Servo error grows with speed, so a slow run may fail but never pass.
    pub fn check_feed(&self) -> Result<()> {
        match &self.job {
            Some(job) if self.verdict == Verdict::Go && job.feed_reached_pct < LEAST_FEED_PCT => refuse(
                format!(
                    "the run sustained only {:.0} % of the programmed feed of {}, and a slow run looks too good",
                    job.feed_reached_pct, job.feed
                ),
                "Repeat it at 100 % feed override. If the machine cannot reach this feed, lower the job's feed.",
            ),
            _ => Ok(()),
        }
    }
}
