//! Numbers in a PLC's registers, over Modbus TCP.

use serde::Deserialize;
use std::net::ToSocketAddrs;
use std::time::Duration;
use tokio_modbus::client::sync::{Context, tcp};
use tokio_modbus::prelude::{Slave, SyncReader, SyncWriter};

#[derive(Clone, Copy, PartialEq, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    F32,
    I32,
    I16,
    U16,
}

#[derive(Clone, Copy, PartialEq, Debug, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum WordOrder {
    HighFirst,
    LowFirst,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Register {
    /// From 0.
    pub address: u16,
    #[serde(rename = "type")]
    pub kind: Kind,
    /// mm, degrees or kelvin for a count of 1.
    pub scale: f64,
    /// An input register, not a holding register.
    #[serde(default)]
    pub input: bool,
}

impl Register {
    pub fn width(&self) -> usize {
        if matches!(self.kind, Kind::F32 | Kind::I32) { 2 } else { 1 }
    }

    /// NaN if there are too few words.
    pub fn decode(&self, words: &[u16], order: WordOrder) -> f64 {
        let joined = |high: u16, low: u16| {
            if order == WordOrder::HighFirst {
                u32::from(high) << 16 | u32::from(low)
            } else {
                u32::from(low) << 16 | u32::from(high)
            }
        };
        self.scale
            * match (self.kind, words) {
                (Kind::F32, &[first, second]) => f32::from_bits(joined(first, second)).into(),
                (Kind::I32, &[first, second]) => (joined(first, second) as i32).into(),
                (Kind::I16, &[word]) => (word as i16).into(),
                (Kind::U16, &[word]) => word.into(),
                _ => f64::NAN,
            }
    }

    pub fn encode(&self, value: f64, order: WordOrder) -> Vec<u16> {
        let count = value / self.scale;
        let bits = match self.kind {
            Kind::F32 => (count as f32).to_bits(),
            Kind::I32 => count.round() as i32 as u32,
            Kind::I16 => return vec![count.round() as i16 as u16],
            Kind::U16 => return vec![count.round() as u16],
        };
        if order == WordOrder::HighFirst {
            vec![(bits >> 16) as u16, bits as u16]
        } else {
            vec![bits as u16, (bits >> 16) as u16]
        }
    }

    /// The value as the register would hold it.
    pub fn held(&self, value: f64) -> f64 {
        self.decode(&self.encode(value, WordOrder::HighFirst), WordOrder::HighFirst)
    }
}

/// A failure is the sentence that describes it.
pub trait Link {
    fn read(&mut self, register: &Register) -> Result<f64, String>;
    fn write(&mut self, register: &Register, value: f64) -> Result<(), String>;
}

/// Connects when it is needed. After any failure it connects anew, so that a late answer is never taken for another.
pub struct Client {
    pub host: String,
    pub port: u16,
    pub unit: u8,
    pub order: WordOrder,
    pub timeout: Duration,
    pub connection: Option<Context>,
}

impl Client {
    fn ask<T>(
        &mut self,
        address: u16,
        request: impl FnOnce(&mut Context) -> tokio_modbus::Result<T>,
    ) -> Result<T, String> {
        let connect = || {
            let place =
                (self.host.as_str(), self.port).to_socket_addrs()?.next().ok_or(std::io::ErrorKind::NotFound)?;
            tcp::connect_slave_with_timeout(place, Slave(self.unit), Some(self.timeout))
        };
        let mut connection =
            self.connection.take().map_or_else(connect, Ok).map_err(|error| format!("the link is down: {error}"))?;
        let answer = request(&mut connection).map_err(|error| match error {
            tokio_modbus::Error::Protocol(error) => format!("the link is lost: {error}"),
            tokio_modbus::Error::Transport(error) if error.kind() == std::io::ErrorKind::TimedOut => {
                "the link is lost: no answer in time".to_owned()
            }
            // For a closed connection, the library reports whatever the system's last error was.
            tokio_modbus::Error::Transport(_) => "the link is lost: the connection broke".to_owned(),
        })?;
        self.connection = Some(connection);
        answer.map_err(|exception| format!("the PLC refuses register {address}: {exception}"))
    }
}

impl Link for Client {
    fn read(&mut self, register: &Register) -> Result<f64, String> {
        let (address, count) = (register.address, register.width() as u16);
        let words = self.ask(address, |plc| {
            if register.input {
                plc.read_input_registers(address, count)
            } else {
                plc.read_holding_registers(address, count)
            }
        })?;
        Ok(register.decode(&words, self.order))
    }

    fn write(&mut self, register: &Register, value: f64) -> Result<(), String> {
        let words = register.encode(value, self.order);
        self.ask(register.address, |plc| plc.write_multiple_registers(register.address, &words))
    }
}
