//! The fast path for the bulk of a trace: plain `<rec time="…" f1="…"/>` elements, read on all cores.
//! It stops at anything else, and the XML parser takes over from there.

use rayon::prelude::*;

const PIECE_BYTES: usize = 1 << 18;

#[derive(Default)]
pub struct Records {
    /// The time, the end of its values in `values`, and its end in the text.
    pub records: Vec<(f64, usize, usize)>,
    pub values: Vec<(u16, f64)>,
    whole: bool,
}

/// The records at the start of `text`, in pieces. `signal_of[n]` is the signal with the id `fn`.
pub fn read_plain(text: &[u8], signal_of: &[Option<u16>]) -> Vec<Records> {
    let mut cuts = vec![0];
    let mut start = 0;
    while let Some(last) = memchr::memrchr(b'>', &text[start..text.len().min(start + PIECE_BYTES)]) {
        start += last + 1;
        cuts.push(start);
    }
    let mut pieces: Vec<Records> =
        cuts.par_windows(2).map(|cut| read_piece(&text[..cut[1]], cut[0], signal_of)).collect();
    pieces.truncate(pieces.iter().position(|piece| !piece.whole).map_or(usize::MAX, |broken| broken + 1));
    pieces
}

fn read_piece(text: &[u8], start: usize, signal_of: &[Option<u16>]) -> Records {
    let mut piece = Records { values: Vec::with_capacity((text.len() - start) / 14), ..Records::default() };
    let mut rest = &text[start..];
    while let Some((time, after)) = read_record(rest, signal_of, &mut piece.values) {
        rest = after;
        piece.records.push((time, piece.values.len(), text.len() - rest.len()));
    }
    piece.whole = rest.is_empty();
    piece
}

fn read_record<'a>(text: &'a [u8], signal_of: &[Option<u16>], values: &mut Vec<(u16, f64)>) -> Option<(f64, &'a [u8])> {
    let mut rest = text.trim_ascii_start().strip_prefix(b"<rec ")?;
    let (mut time, mut seen) = (None, [false; super::MAX_SIGNALS]);
    loop {
        rest = match rest {
            [b' ', after @ ..] => after,
            [b'/', b'>', after @ ..] => return Some((time?, after)),
            [b'f', b'1'..=b'9', ..] => {
                let digits = rest[1..].iter().take(4).take_while(|byte| byte.is_ascii_digit());
                let (id, length) =
                    digits.fold((0, 1), |(id, length), digit| (id * 10 + usize::from(digit - b'0'), length + 1));
                let signal = (*signal_of.get(id)?)?;
                if std::mem::replace(&mut seen[usize::from(signal)], true) {
                    return None;
                }
                let (value, after) = read_value(&rest[length..])?;
                values.push((signal, value));
                after
            }
            _ => {
                let (value, after) = read_value(rest.strip_prefix(b"time").filter(|_| time.is_none())?)?;
                time = Some(value);
                after
            }
        };
    }
}

fn read_value(text: &[u8]) -> Option<(f64, &[u8])> {
    let text = text.strip_prefix(b"=\"")?;
    let (value, length) = fast_float2::parse_partial::<f64, _>(text).ok()?;
    (value.abs() < crate::text::number::LARGEST).then_some((value, text[length..].strip_prefix(b"\"")?))
}
