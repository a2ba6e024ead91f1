//! Closed forms: every recording here is written down as a function of time, with no simulator.

use super::diagnosis::Cause;
use super::*;
use crate::machine::{Joints, builtin};
use crate::trace::AxisRecord;
use std::f64::consts::TAU;

fn judged(rig: &Rig, seconds: f64, set: impl Fn(f64) -> Joints, act: impl Fn(f64) -> Joints) -> Summary {
    let column = |path: &dyn Fn(f64) -> Joints, axis: usize| {
        (0..(seconds / 0.004) as usize).map(|n| path(n as f64 * 0.004)[axis]).collect()
    };
    let axes = (0..rig.machine.axes.len()).map(|axis| AxisRecord { set: column(&set, axis), act: column(&act, axis) });
    let recording = Recording::new(0.0, 0.004, axes.collect(), &rig.machine, false).unwrap();
    evaluate(recording, rig, 0.05, Vec::new()).unwrap().summary
}

fn delayed(rig: &Rig, seconds: f64, path: impl Fn(f64) -> Joints, lags: Joints) -> Summary {
    judged(rig, seconds, &path, |t| std::array::from_fn(|axis| path(t - lags[axis])[axis]))
}

fn circle(radius: f64, angle: f64) -> Joints {
    [radius * angle.cos(), radius * angle.sin(), 0.0, 0.0, 0.0]
}

fn flat() -> Rig {
    builtin::rig("three-axis", 0.0)
}

fn eased(t: f64) -> f64 {
    let t = t.clamp(0.0, 1.0);
    t * t * t * (10.0 + t * (6.0 * t - 15.0))
}

#[test]
fn a_first_order_lag_shrinks_a_circle_by_the_known_amount() {
    let (radius, rate, lag) = (20.0, 2.5, 0.02);
    let shrunk = radius / f64::hypot(1.0, rate * lag);
    let summary =
        judged(&flat(), 6.0, |t| circle(radius, rate * t), |t| circle(shrunk, rate * t - (rate * lag).atan()));
    // Anticlockwise, inwards is to the left.
    assert!((summary.overall.side_min_um - (radius - shrunk) * 1e3).abs() < 0.01);
    assert!((summary.overall.distance_max_um - (radius - shrunk) * 1e3).abs() < 0.01);
    assert!((summary.axes[&'X'].lag_ms - 20.0).abs() < 0.06 && (summary.feed_reached - 3000.0).abs() < 1.0);
    assert_eq!((summary.diagnosis.cause, summary.diagnosis.worst_axis), (Cause::Rounding, None));
}

#[test]
fn equal_delays_give_zero_on_paths_that_stop_reverse_turn_and_cross() {
    let paths: [(&str, &dyn Fn(f64) -> Joints); 5] = [
        ("stops", &|t| [40.0 * eased(t - 0.2), 30.0 * eased(t - 1.5), 0.0, 0.0, 0.0]),
        ("reverses", &|t| [20.0 * (5.0 * t).sin(), 10.0 * (5.0 * t).sin(), 0.0, 0.0, 0.0]),
        ("corner", &|t| [50.0 * t.min(1.0013), 50.0 * (t - 1.0013).max(0.0), 0.0, 0.0, 0.0]),
        ("eight", &|t| [30.0 * (3.0 * t).sin(), 15.0 * (6.0 * t).sin(), 0.0, 0.0, 0.0]),
        ("five axes", &|t| [40.0 * t.sin(), 30.0 * t.cos(), t, 20.0 * (2.0 * t).sin(), 50.0 * t]),
    ];
    for (name, path) in paths {
        for lag in [0.0, 0.013, 0.1] {
            let summary = delayed(&builtin::rig("head-ac", 100.0), 4.0, path, [lag; 5]);
            assert!(summary.overall.distance_max_um < 0.05, "{name} at {lag}: {:?}", summary.overall);
            assert!(summary.overall.orientation_max_deg < 1e-4, "{name} at {lag}: {:?}", summary.overall);
        }
    }
}

#[test]
fn a_slow_axis_on_a_circle_is_named_and_matching_predicts_the_cure() {
    let summary = delayed(&flat(), 6.0, |t| circle(50.0, 2.0 * t), [0.008, 0.0095, 0.0, 0.0, 0.0]);
    // The circle becomes an ellipse that is off by speed * mismatch / 2.
    assert!((summary.overall.distance_max_um - 75.0).abs() < 0.2);
    assert_eq!((summary.verdict, summary.diagnosis.cause), (Verdict::NoGo, Cause::LagMismatch));
    assert_eq!(summary.diagnosis.worst_axis, Some('Y'));
    assert!(
        (summary.diagnosis.lag_change_ms[&'X'] - 1.5).abs() < 0.01 && summary.diagnosis.predicted_distance_max_um < 1.0
    );
}

#[test]
fn an_earlier_pass_does_not_hide_the_error() {
    let spiral = |t: f64| circle(30.0 + 0.06 * t, TAU * t);
    let summary = judged(&flat(), 4.0, spiral, |t| circle(30.0 + 0.06 * (t - 1.01), TAU * (t - 0.01)));
    assert!((summary.overall.distance_max_um - 60.0).abs() < 0.1);
}

#[test]
fn a_still_tip_shows_the_lag_of_the_axis_that_turns() {
    let rig = builtin::rig("head-ac", 100.0);
    let swing = |t: f64| {
        let angle = 30.0 * (2.0 * t).sin();
        let tip = rig.pose(&[0.0, 0.0, 0.0, angle, 0.0]).tip;
        [-tip.x, -tip.y, -tip.z, angle, 0.0]
    };
    let matched = delayed(&rig, 4.0, swing, [0.01; 5]).overall;
    assert!(matched.distance_max_um < 0.01 && matched.orientation_max_deg < 1e-5, "{matched:?}");
    let slow = delayed(&rig, 4.0, swing, [0.01, 0.01, 0.01, 0.0105, 0.01]);
    assert!((slow.overall.distance_max_um - 300.0 * 60f64.to_radians() * 0.5).abs() < 0.1);
    assert_eq!((slow.overall.side_range_um, slow.diagnosis.worst_axis), (0.0, Some('A')));
}

#[test]
fn a_modulo_axis_is_unwrapped_first() {
    let spin = |t: f64| [600.0, -425.0, -500.0, 0.0, (300.0 + 50.0 * t).rem_euclid(360.0)];
    let summary = delayed(&builtin::rig("table-ac", 100.0), 3.0, spin, [0.01; 5]);
    assert!(summary.overall.distance_max_um < 0.01 && (summary.axes[&'C'].lag_ms - 10.0).abs() < 1e-6);
}

#[test]
fn each_kind_of_fault_leaves_its_own_mark() {
    let since_reversal = |t: f64| (2.0 * t).rem_euclid(TAU / 2.0) / 2.0;
    let direction = |t: f64| -(2.0 * t).sin().signum();
    let faults: [(Cause, &dyn Fn(f64) -> f64); 4] = [
        (Cause::Friction, &|t| {
            t.min(1.0) * direction(t) * 0.08 * since_reversal(t) / 0.02 * (-since_reversal(t) / 0.02).exp()
        }),
        (Cause::Backlash, &|t| direction(t) * 0.03),
        (Cause::Ringing, &|t| 0.03 * (TAU * 23.0 * t).sin()),
        (Cause::Offset, &|_| 0.06),
    ];
    for (cause, fault) in faults {
        let actual = |t: f64| {
            let [x, y, ..] = circle(50.0, 2.0 * (t - 0.008));
            [x - fault(t), y, 0.0, 0.0, 0.0]
        };
        let diagnosis = judged(&flat(), 9.0, |t| circle(50.0, 2.0 * t), actual).diagnosis;
        assert_eq!((diagnosis.cause, diagnosis.worst_axis), (cause, Some('X')));
        assert!(diagnosis.ringing_hz.is_none_or(|frequency| (frequency - 23.0).abs() < 0.5));
        assert!(cause != Cause::Friction || diagnosis.worst_point.reversing == ['X']);
    }
}
