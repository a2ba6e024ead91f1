//! Works out a table's delimiter, header line and decimal mark from its first lines.

use super::number::{self, Mark};
use super::units;

/// In the order that wins a tie. A space stands for any run of blanks.
const DELIMITERS: [char; 5] = ['\t', ';', '|', ' ', ','];
const SAMPLE_LINES: usize = 600;

pub struct Layout {
    pub delimiter: char,
    pub mark: Mark,
    /// Indices of lines, from 0.
    pub header: Option<usize>,
    pub units: Option<usize>,
    pub first_row: usize,
}

/// Splits a line into `cells`, reusing their memory. Says whether a quoted cell is still open.
pub fn split(line: &str, delimiter: char, cells: &mut Vec<String>) -> bool {
    let mut count = 0;
    let mut push = |cell: &str| {
        if count == cells.len() {
            cells.push(String::new());
        }
        cell.trim().clone_into(&mut cells[count]);
        count += 1;
    };
    let mut quoted = false;
    if line.contains('"') {
        let (mut cell, mut letters) = (String::new(), line.chars().peekable());
        while let Some(letter) = letters.next() {
            match letter {
                '"' if quoted && letters.next_if_eq(&'"').is_some() => cell.push('"'),
                '"' if quoted || cell.trim().is_empty() => quoted = !quoted,
                ' ' if delimiter == ' ' && !quoted && cell.is_empty() => {}
                _ if letter == delimiter && !quoted => push(&std::mem::take(&mut cell)),
                _ => cell.push(letter),
            }
        }
        push(&cell);
    } else if delimiter == ' ' {
        line.split_ascii_whitespace().for_each(push);
    } else {
        line.split(delimiter).for_each(push);
    }
    cells.truncate(count);
    quoted
}

pub fn is_comment(line: &str) -> bool {
    let line = line.trim_start().trim_start_matches('"');
    // Spreadsheets write their errors with a hash, and those are damaged rows.
    let sheet_error = ["#N/A", "#NV", "#REF", "#VALUE", "#DIV", "#NUM", "#NAME", "#WERT", "###"];
    // `#12` in a row's first cell is a number that someone gave it.
    let is_numbered_row =
        || line[1..].starts_with(|next: char| next.is_ascii_digit()) && line.contains([',', ';', '\t']);
    line.starts_with("```")
        || line.starts_with('#')
            && !is_numbered_row()
            && !sheet_error.iter().any(|error| line.starts_with(error) && !line.starts_with("### "))
}

/// Whether a line would be a row of `width` cells by itself.
pub fn is_whole_row(line: &str, delimiter: char, width: usize) -> bool {
    let mut cells = Vec::new();
    split(line, delimiter, &mut cells);
    cells.len() >= width.max(2) && numbers_in(&cells) * 2 >= width
}

fn numbers_in(row: &[String]) -> usize {
    row.iter().filter(|cell| number::loose(cell).is_some()).count()
}

fn filled_in(row: &[String]) -> usize {
    row.iter().filter(|cell| !cell.is_empty()).count()
}

pub fn sniff(head: &str) -> Layout {
    let rows_with = |delimiter: char| -> Vec<Vec<String>> {
        let row = |line: &str| {
            let mut cells = Vec::new();
            split(if is_comment(line) { "" } else { line }, delimiter, &mut cells);
            cells
        };
        head.lines().take(SAMPLE_LINES).map(row).collect()
    };
    // Only rows that are mostly numbers vote, so that a title cannot. Without any, the most cells win.
    let score = |rows: &[Vec<String>], delimiter: char| {
        let numbers: usize = rows.iter().map(|row| numbers_in(row)).zip(rows).map(mostly_numbers).sum();
        (numbers, if numbers == 0 && delimiter != ' ' { rows.iter().map(Vec::len).sum() } else { 0 })
    };
    let candidates = DELIMITERS.iter().rev().map(|&delimiter| (delimiter, rows_with(delimiter)));
    let (delimiter, rows) = candidates.max_by_key(|(delimiter, rows)| score(rows, *delimiter)).unwrap_or_default();

    let most = rows.iter().map(|row| numbers_in(row)).max().unwrap_or(0);
    let is_data = |row: &Vec<String>| numbers_in(row) * 2 > most && numbers_in(row) * 2 >= filled_in(row);
    // A row such as `Origin,10,20,30` above a full header is part of the title.
    let full_header = rows.iter().position(|row| numbers_in(row) == 0 && filled_in(row) >= most.max(2));
    let is_labelled = |row: &Vec<String>| !is_data(row) || number::loose(&row[0]).is_none();
    let title =
        full_header.filter(|&at| rows[..at].iter().all(is_labelled) && rows[at..].iter().any(is_data)).unwrap_or(0);
    let first_data = rows[title..].iter().position(is_data).map_or(rows.len(), |at| title + at);
    if rows.get(first_data).is_some_and(|row| numbers_its_columns(row)) {
        let (header, first_row) = (Some(first_data), first_data + 1);
        return Layout { delimiter, mark: decimal_mark(&rows[first_row..], delimiter), header, units: None, first_row };
    }
    // Decimal commas between commas double the cells of a row, but not of its header.
    let fewest_names = most.clamp(1, 2).max(if delimiter == ' ' { most } else { most / 2 });
    let mut wordy =
        (0..first_data).rev().filter(|&index| numbers_in(&rows[index]) == 0 && filled_in(&rows[index]) >= fewest_names);
    let (mut header, mut unit_row) = (wordy.next(), None);
    let only_units = |index: usize| rows[index].iter().all(|cell| cell.len() < 2 || units::lookup(cell).is_some());
    let some_unit = |index: usize| rows[index].iter().any(|cell| cell.len() > 1 || cell == "-");
    if let (Some(last), Some(before)) = (header, wordy.next())
        && only_units(last)
        && some_unit(last)
    {
        (header, unit_row) = (Some(before), Some(last));
    }
    // Some programs write the header as a comment.
    let is_commented_header = |&index: &usize| {
        let mut cells = Vec::new();
        split(
            head.lines().nth(index).and_then(|line| line.strip_prefix('#')).unwrap_or_default(),
            delimiter,
            &mut cells,
        );
        let has_axis = cells.iter().any(|cell| cell.len() == 1 || cell.contains('_'));
        rows.get(first_data).is_some_and(|row| row.len() == cells.len())
            && numbers_in(&cells) == 0
            && (delimiter != ' ' || has_axis)
    };
    header = header.or(first_data.checked_sub(1).filter(is_commented_header));
    // Without a header, a full row with a damaged value is still a row, to be refused and not skipped.
    let first_full = (0..first_data).find(|&index| numbers_in(&rows[index]) > 0 && filled_in(&rows[index]) == most);
    let first_row = unit_row.or(header).map(|index| index + 1).or(first_full).unwrap_or(first_data);
    Layout { delimiter, mark: decimal_mark(&rows[first_row..], delimiter), header, units: unit_row, first_row }
}

/// A header such as `time,1,2,3,drift`.
fn numbers_its_columns(row: &[String]) -> bool {
    let numbers = row.iter().filter(|cell| number::loose(cell).is_some());
    numbers_in(row) >= 2
        && filled_in(row) >= numbers_in(row) + 2
        && (1..).zip(numbers).all(|(place, cell): (usize, _)| *cell == place.to_string())
}

fn mostly_numbers((numbers, row): (usize, &Vec<String>)) -> usize {
    if numbers * 2 >= filled_in(row) { numbers } else { 0 }
}

fn decimal_mark(rows: &[Vec<String>], delimiter: char) -> Mark {
    let numbers = || rows.iter().flatten().filter(|cell| number::loose(cell).is_some());
    let count = |mark: char, only_clear: bool| {
        let has_mark = |cell: &&String| cell.rfind([',', '.']).is_some_and(|at| cell[at..].starts_with(mark));
        numbers().filter(has_mark).filter(|cell| !(only_clear && number::could_be_thousands(cell))).count()
    };
    match (count('.', true), count(',', true)) {
        (0, 0) if delimiter != ',' && count(',', false) > count('.', false) => Mark::Comma,
        (points, commas) if commas > points => Mark::Comma,
        _ => Mark::Point,
    }
}
