//! The rows of a table that is still being written, one at a time.

use super::cells::split_line;
use super::layout::Layout;
use super::lines::{Line, Lookahead};
use super::rows::{ColumnData, Table, align_with_columns};
use super::settings::Settings;
use crate::measure::read::{ColumnRole, ReadError, ReadOptions};

pub struct LiveRows {
    layout: Layout,
    /// The column of each channel.
    channel_columns: Vec<usize>,
    /// It holds one value at a time.
    cell: ColumnData,
}

impl LiveRows {
    /// The table that runs on past the last of `opening`, if one does.
    pub fn after(
        opening: &[Line],
        separator: char,
        options: &ReadOptions,
    ) -> Result<Option<Self>, ReadError> {
        let first_line = options.header_row.unwrap_or(0);
        let mut source = opening.iter().filter(|line| line.number >= first_line).cloned().map(Ok);
        let mut lines = Lookahead::new(&mut source);
        while let Some(layout) = Layout::find(lines.peek()?, separator, options, &mut Settings::default()) {
            lines.skip(layout.first_row_index);
            let table = Table::read(layout, &mut lines, options)?;
            if lines.is_at_end()? {
                let columns = &table.layout.columns;
                let channel_columns =
                    (0..columns.len()).filter(|index| columns[*index].role == ColumnRole::Channel).collect();
                return Ok(Some(Self { layout: table.layout, channel_columns, cell: ColumnData::default() }));
            }
        }
        Ok(None)
    }

    pub fn channel_count(&self) -> usize {
        self.channel_columns.len()
    }

    /// A channel's value in a line, or `None` if the line has none.
    pub fn value(&mut self, line: &Line, channel: usize) -> Option<f32> {
        let layout = &self.layout;
        let column = self.channel_columns[channel];
        let cells = align_with_columns(split_line(&line.text, layout.separator), layout).ok()?;
        self.cell.push_value(cells.get(column)?, &layout.columns[column], layout.decimal_mark, true).ok()?;
        self.cell.values.pop()
    }
}
