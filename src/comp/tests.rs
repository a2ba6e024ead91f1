use super::encoder_table::EncoderTable;
use super::live::settings::Settings;
use super::live::{Live, Memory, Mode};
use super::parameters::Present;
use super::thermal::{Model, Term, lagged};
use super::thermal_log::Log;
use super::*;
use crate::control::dump::Dump;
use crate::control::modbus::{Link, Register};
use crate::machine::builtin;
use crate::testing::Dice;
use crate::text::{Source, Table};
use std::collections::HashMap;

fn laser_file(flags: &str, rows: &str) -> crate::error::Result<positioning::Test> {
    let head = format!(
        "HEADER::\nFile type:rtl\nTARGET DATA::\nTarget-count:2\nTargets :\n100 0\nFlags: {flags}\nRUNS::\nRun-count:4\nDEVIATIONS::\nRun Target Data:\n"
    );
    laser::read(
        Source::from_text(&format!("{head}{rows}\nENVIRONMENT::\n1 1 20.5\nEOF::\n").replace('|', "\n")).unwrap(),
    )
}

#[test]
fn a_laser_file_gives_figures_worked_by_hand() {
    // The targets fall, so odd runs go down: at 100 they read 13 and 15, and the even runs 9 and 11.
    let test = laser_file("0 0 2 0", "1 1 13|1 2 2|2 2 0|2 1 9|3 1 15|3 2 2|4 2 0|4 1 11").unwrap();
    let (figures, root) = (test.figures(), 2f64.sqrt());
    let got = [figures.a.unwrap(), figures.b.unwrap(), figures.e, figures.m, figures.r.unwrap(), test.backlash() * 1e3];
    assert!(
        got.iter()
            .zip([14.0 + 2.0 * root, 4.0, 14.0, 11.0, 4.0 * root + 4.0, 3.0])
            .all(|(got, wanted)| (got - wanted).abs() < 1e-9),
        "{got:?}"
    );
    let one_way = laser_file("0 1 2 0", "1 1 13|1 2 2|2 2 0|2 1 0|3 1 15|3 2 2|4 2 0|4 1 0").unwrap().figures();
    assert!(one_way.b.is_none() && (one_way.m - 12.0).abs() < 1e-9);
    assert!(laser_file("0 0 2 0", "1 1 13|1 2 2|2 2 1").is_err());

    let present = Present { kind: 6, offset: 9.0, slope: 1e-5, reference: 100.0, slope_limit: 0.01 };
    let new: Vec<f64> =
        present.with_line(test.line(0.0), 0.0, 1).iter().map(|change| (change.new * 1e9).round() / 1e9).collect();
    assert_eq!(new, [7.0, 0.0, 1.2e-4, 0.0]);
    let old = "$MA_ENC_COMP_ENABLE[1,AX2]=1|$MA_MM_ENC_COMP_MAX_POINTS[1,AX2]=9|$AA_ENC_COMP_STEP[1,AX2]=50|$AA_ENC_COMP_MIN[1,AX2]=0|$AA_ENC_COMP_MAX[1,AX2]=100|\
               $AA_ENC_COMP_IS_MODULO[1,AX2]=0|$AA_ENC_COMP[1,0,AX2]=0|$AA_ENC_COMP[1,1,AX2]=4EX-3|$AA_ENC_COMP[1,2,AX2]=0|M17";
    let dump = Dump::parse(Source::from_text(&old.replace('|', "\n")).unwrap()).unwrap();
    assert!((EncoderTable::new(&test, 0.0, (&dump, &dump), 2, 2).unwrap().changes[1].new - 0.0095).abs() < 1e-12);
    assert!(EncoderTable::new(&test, 0.0, (&dump, &Dump::default()), 2, 2).is_err());
}

#[test]
fn the_thermal_fit_finds_its_sensor_among_dozens_and_keeps_a_lag_only_if_there_is_one() {
    for lag in [0.0, 20.0] {
        let mut dice = Dice::new(4);
        let mut log = |_| {
            let (rates, mut slow) = ([(); 30].map(|()| dice.between(0.005, 0.1)), 0.0);
            let mut text = format!("Time,dead,twin,{}drift\n", (0..30).map(|n| format!("T{n},")).collect::<String>());
            for time in (0..200).map(f64::from) {
                let rises = rates.map(|rate| 10.0 * (1.0 - (-rate * time).exp()));
                slow = lagged(slow, rises[7], 1.0, lag);
                text += &format!(
                    "{time},20,{0},{1}{2}\n",
                    rises[0],
                    rises.map(|rise| format!("{rise},")).concat(),
                    3.0 * slow + 0.2 * dice.normal()
                );
            }
            Log::read(&mut Table::new(Source::from_text(&text).unwrap()).unwrap(), "drift", &[]).unwrap()
        };
        let fitted = thermal_fit::fit(&(0..6).map(&mut log).collect::<Vec<_>>(), "drift").unwrap();
        let (model, unseen) = (&fitted.model, log(0));
        assert!(
            fitted.unused.len() == 2
                && model.term[0].sensor == "T7"
                && model.term.iter().any(|term| term.lag_s > 0.0) == (lag > 0.0),
            "{model:?}"
        );
        assert!(
            crate::geometry::stats::rms(model.predict(&unseen).unwrap().iter().zip(&unseen.drift).map(|(a, b)| a - b))
                < 0.3
        );
    }
}

/// The registers of config/live.toml, by address.
struct Plc {
    values: HashMap<u16, f64>,
    trouble: &'static str,
}

impl Link for Plc {
    fn read(&mut self, register: &Register) -> Result<f64, String> {
        let value = self.values.entry(register.address).or_default();
        *value += f64::from(register.address == 0 && self.trouble != "stale");
        match (self.trouble, register.address) {
            ("link", _) => Err("the link is down".into()),
            ("broken", 10) => Ok(3276.7),
            ("range", 10) => Ok(60.0),
            ("limit", 10) => Ok(39.0),
            ("travel", 20) => Ok(f64::NAN),
            ("something else", 32) => Ok(0.07),
            _ => Ok(*value),
        }
    }

    fn write(&mut self, register: &Register, value: f64) -> Result<(), String> {
        let old = self.values.insert(register.address, value).unwrap_or(0.0);
        assert!(register.address == 1 || (value - old).abs() < 0.002001, "a jump from {old} to {value}");
        self.values.extend((register.address == 30 && self.trouble != "read-back").then_some((32, value)));
        Ok(())
    }
}

fn live(memory: Memory) -> Live {
    let term = vec![Term { sensor: "spindle".into(), lag_s: 0.0, um_per_kelvin: 6.0, rise: [0.0, 20.0] }];
    let model = Model {
        target: String::new(),
        simulated: true,
        runs: 1,
        left_out_rmse_um: 0.0,
        uncompensated_rmse_um: 0.0,
        term,
    };
    let errors = crate::machine::errors::Errors::parse("format = 1\n[axis.X]\nat = [0.0]\nEZX = [0.005]").unwrap();
    Live::new(
        Settings::parse(include_str!("../../config/live.toml")).unwrap(),
        builtin::rig("three-axis", 0.0),
        errors,
        [('Z', model)].into(),
        memory,
    )
    .unwrap()
}

fn run(live: &mut Live, plc: &mut Plc, mode: Mode, cycles: usize) -> f64 {
    (0..cycles).for_each(|_| live.cycle(plc, mode, 1.0, &mut |_, _, _| Ok(())));
    (plc.values[&30] * 1e6).round() / 1e6
}

#[test]
fn the_live_loop_watches_first_ramps_holds_on_every_fault_and_survives_a_restart() {
    for trouble in ["link", "stale", "broken", "range", "limit", "travel", "read-back", "something else"] {
        let (mut first, mut plc) =
            (live(Memory::default()), Plc { values: [(10, 20.0), (30, 0.001), (32, 0.001)].into(), trouble: "" });
        run(&mut first, &mut plc, Mode::Watch, 2);
        plc.values.insert(10, 25.0);
        assert_eq!(run(&mut first, &mut plc, Mode::Watch, 9), 0.001);
        assert_eq!(run(&mut first, &mut plc, Mode::Write, 30), 0.035);
        plc.trouble = trouble;
        run(&mut first, &mut plc, Mode::Write, 5);
        plc.values.insert(10, 30.0);
        let held = run(&mut first, &mut plc, Mode::Write, 6);
        let heartbeat = plc.values[&1];
        assert!(
            held <= 0.037 && run(&mut first, &mut plc, Mode::Write, 9) == held && plc.values[&1] == heartbeat,
            "{trouble}"
        );
        assert!(first.status.fault.as_ref().unwrap().contains(trouble), "{:?}", first.status.fault);
        (plc.trouble, *plc.values.get_mut(&32).unwrap()) = ("", plc.values[&30]);
        let mut second = live(first.memory);
        assert_eq!(run(&mut second, &mut plc, Mode::Write, 30), 0.065);
        assert_eq!(run(&mut second, &mut plc, Mode::Restore, 40), 0.001);
    }
}

#[test]
fn the_live_loop_takes_no_reference_from_stale_data_and_drops_no_offset() {
    let (mut live, mut plc) =
        (live(Memory::default()), Plc { values: [(30, 0.03), (32, 0.03)].into(), trouble: "stale" });
    run(&mut live, &mut plc, Mode::Write, 9);
    (plc.trouble, *plc.values.get_mut(&10).unwrap()) = ("", 20.0);
    assert_eq!((run(&mut live, &mut plc, Mode::Write, 9), live.memory.reference["Spindle"]), (0.03, 20.0));
    assert!(live.status.fault.as_ref().unwrap().contains("base = 0.03"));
    live.settings.output[&'Z'].base = Some(0.03);
    assert_eq!(run(&mut live, &mut plc, Mode::Write, 9), 0.035);
}

#[test]
fn a_log_may_have_clock_times_like_named_sensors_and_a_gap() {
    let rows = (0..9).map(|n| format!("2026-01-05 08:0{n}:00,{},{},1,{n}\n", if n == 4 { "" } else { "20" }, 20 + n));
    let text = format!("Logged at,Bearing (front),Bearing (rear),T1.11,drift\n{}", rows.collect::<String>());
    let log = Log::read(&mut Table::new(Source::from_text(&text).unwrap()).unwrap(), "drift", &[]).unwrap();
    assert_eq!(log.times.as_ref().unwrap()[8], 480.0);
    assert_eq!(["Bearing (front)", "bearing (rear)"].map(|name| log.feature(name, 0.0).unwrap()[4]), [0.0, 4.0]);
}
