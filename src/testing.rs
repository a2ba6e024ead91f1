//! What the unit tests share: seeded property tests and random machines.

use crate::machine::{Joints, Machine, Rig, builtin};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(840), failure_persistence: None, ..ProptestConfig::default() }
}

/// Every built-in type, with its pivots moved so that the axes do not meet.
pub fn any_rig() -> impl Strategy<Value = Rig> {
    (0..builtin::MACHINES.len(), prop::array::uniform6(-80.0..80.0), 50.0..250.0).prop_map(|(kind, shifts, length)| {
        let mut file = builtin::machine(builtin::MACHINES[kind].0).unwrap().file;
        let coordinates = file.axis.values_mut().filter_map(|axis| axis.point.as_mut()).flatten();
        coordinates.zip(shifts).for_each(|(coordinate, shift)| *coordinate += shift);
        Machine::try_from(file).unwrap().with_tool(Some(length)).unwrap()
    })
}

pub fn any_joints() -> impl Strategy<Value = Joints> {
    (prop::array::uniform3(-500.0..500.0), -85.0..85.0, -85.0..85.0).prop_map(|([x, y, z], a, c)| [x, y, z, a, c])
}
