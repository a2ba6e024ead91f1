//! How a move was written, for whoever must write it again.

use super::Dialect;
use super::block::Block;
use super::expression::Variables;
use super::frame::Frame;
use super::scanner::Scanner;

#[derive(Clone, Copy, Debug)]
pub struct Written {
    /// From programmed coordinates, in mm, to the move's own.
    pub placement: Frame,
    pub unit: f64,
    pub in_machine_coordinates: bool,
    pub incremental: bool,
    /// The block sets the tool's direction, or tip control is on.
    pub orients: bool,
    /// I, J and K give the tool's direction.
    pub vector_words: bool,
    pub on_cone: bool,
    /// Exact stop is the mode in force.
    pub stops_at_ends: bool,
    /// The block has an M code that acts after its move.
    pub acts_at_end: bool,
}

impl Default for Written {
    fn default() -> Self {
        Self {
            placement: Frame::identity(),
            unit: 1.0,
            in_machine_coordinates: false,
            incremental: false,
            orients: true,
            vector_words: false,
            on_cone: false,
            stops_at_ends: false,
            acts_at_end: false,
        }
    }
}

/// A line without the words that give its path, and where the first of them stood.
pub fn split_path_words(line: &[u8], dialect: Dialect) -> (Vec<u8>, usize) {
    if dialect == Dialect::Apt {
        let is_whole = line
            .trim_ascii_start()
            .get(..4)
            .is_some_and(|word| word.eq_ignore_ascii_case(b"GOTO") || word.eq_ignore_ascii_case(b"FROM"));
        return (
            line[if is_whole { memchr::memmem::find(line, b"$$").unwrap_or(line.len()) } else { 0 }..].to_vec(),
            0,
        );
    }
    let (mut scanner, mut block, mut variables) = (Scanner::new(line), Block::default(), Variables::default());
    variables.iso = dialect == Dialect::Iso;
    scanner.skip_prefix();
    block.parse(&mut scanner, &mut variables);
    let (mut rest, mut from) = (Vec::new(), 0);
    for (index, span) in block.path_spans.iter().enumerate() {
        let kept = &line[from..span.start];
        rest.extend(if index == 0 { kept } else { kept.trim_ascii_end() });
        from = span.end;
    }
    rest.extend(&line[from..]);
    (rest, block.path_spans.first().map_or(0, |span| span.start))
}
