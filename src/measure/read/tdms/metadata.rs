//! The objects of a TDMS file: their paths, their properties, and where their samples lie.

use std::collections::HashMap;

use super::damaged;
use super::samples::ValueType;
use crate::design::file::decode;
use crate::measure::Quantity;
use crate::measure::read::ReadError;
use crate::measure::read::source::decode_unsigned;
use crate::measure::read::time_base::forward_step_count;

/// This is far more groups and channels than a file within the limit on channels has.
const MAX_OBJECTS: usize = 1000;
// These values stand in place of the length of an object's index.
const NO_SAMPLES: u32 = 0xffff_ffff;
const SAME_INDEX: u32 = 0;
const DAQMX_ANALOG: u32 = 0x1269;
const DAQMX_DIGITAL: u32 = 0x126a;

/// The file itself, a group or a channel.
#[derive(Debug, Default)]
pub struct Object {
    pub group: String,
    pub name: String,
    properties: HashMap<String, Property>,
    pub index: Option<SampleIndex>,
    pub values: Vec<f32>,
    /// A channel of times fills this in place of `values`, since it needs more digits.
    pub times: Vec<f64>,
    /// The whole seconds of its first time stamp, from which `times` are then counted.
    pub first_stamp_s: Option<i64>,
    /// Whether it has held text or complex numbers.
    pub has_other_values: bool,
}

#[derive(Debug)]
enum Property {
    Number(f64),
    Text(String),
}

/// A channel's share of each chunk.
#[derive(Clone, Debug)]
pub struct SampleIndex {
    pub value_type: ValueType,
    pub count: u64,
    pub size_bytes: u64,
    pub daqmx: Option<DaqmxLocation>,
}

/// Where a DAQmx channel's samples lie.
///
/// A DAQmx chunk is a sequence of buffers.
/// A buffer has one row of bytes for each sample, which channels share.
#[derive(Clone, Debug)]
pub struct DaqmxLocation {
    pub buffer: usize,
    pub offset_bytes: u64,
    /// For a digital line, which bit of the value it is.
    pub bit: Option<u32>,
    pub buffer_widths: Vec<u64>,
}

#[derive(Debug, Default)]
pub struct Objects {
    /// The objects, in the order in which the file first names them.
    pub all: Vec<Object>,
    ids_by_path: HashMap<String, usize>,
    /// The objects of the current segment, in their order in a chunk.
    pub listed: Vec<ListedObject>,
}

#[derive(Debug)]
pub struct ListedObject {
    /// The object's position in [`Objects::all`].
    pub id: usize,
    pub has_samples: bool,
}

impl Objects {
    /// Applies a segment's metadata, which gives only what has changed.
    pub fn update(&mut self, bytes: &[u8], is_big_endian: bool, is_new_list: bool) -> Result<(), ReadError> {
        if is_new_list {
            self.listed.clear();
        }
        let mut fields = Fields { bytes, is_big_endian };
        let object_count = fields.u32()?;
        for _ in 0..object_count {
            let id = self.find_or_add(fields.text()?)?;
            let object = &mut self.all[id];
            let index_tag = fields.u32()?;
            match index_tag {
                NO_SAMPLES | SAME_INDEX => {}
                DAQMX_ANALOG | DAQMX_DIGITAL => {
                    object.index = Some(fields.daqmx_index(index_tag == DAQMX_DIGITAL)?)
                }
                _ => object.index = Some(fields.plain_index()?),
            }

            let entry = ListedObject { id, has_samples: index_tag != NO_SAMPLES };
            match self.listed.iter_mut().find(|listed| listed.id == id) {
                Some(listed) => *listed = entry,
                None => self.listed.push(entry),
            }

            let property_count = fields.u32()?;
            for _ in 0..property_count {
                let name = fields.text()?;
                if let Some(property) = fields.property()? {
                    object.properties.insert(name, property);
                }
            }
        }
        Ok(())
    }

    /// Returns the position in `all` of the object with this path.
    fn find_or_add(&mut self, path: String) -> Result<usize, ReadError> {
        if let Some(id) = self.ids_by_path.get(&path) {
            return Ok(*id);
        }
        if self.all.len() == MAX_OBJECTS {
            return Err(ReadError::TooManyChannels);
        }

        // A channel's path is /'group'/'name', and a quotation mark in a name is doubled.
        let inside = path.strip_prefix("/'").and_then(|rest| rest.strip_suffix('\'')).unwrap_or_default();
        let (group, name) = inside.split_once("'/'").unwrap_or((inside, ""));
        self.all.push(Object {
            group: group.replace("''", "'"),
            name: name.replace("''", "'"),
            ..Object::default()
        });
        self.ids_by_path.insert(path, self.all.len() - 1);
        Ok(self.all.len() - 1)
    }
}

impl Object {
    pub fn number(&self, property: &str) -> Option<f64> {
        match self.properties.get(property)? {
            Property::Number(number) => Some(*number),
            Property::Text(_) => None,
        }
    }

    /// The text of a property, or an empty string if there is none.
    pub fn text(&self, property: &str) -> &str {
        match self.properties.get(property) {
            Some(Property::Text(text)) => text,
            _ => "",
        }
    }

    pub fn unit(&self) -> &str {
        let unit = self.text("unit_string");
        if unit.is_empty() { self.text("NI_UnitDescription") } else { unit }
    }

    /// Whether its name says that it holds the times of the other channels.
    pub fn is_named_as_time(&self) -> bool {
        let has_time_unit = self.unit().is_empty() || Quantity::Time.scale(self.unit()).is_some();
        has_time_unit && Quantity::Time.is_named_by(&self.name) && self.name.chars().count() > 1
    }

    /// Makes a signal of a channel that only its name made a clock, such as “Cycle time”.
    pub fn keep_times_only_if_they_advance(&mut self) {
        let steps = self.times.windows(2).map(|pair| pair[1] - pair[0]);
        if self.first_stamp_s.is_none() && self.times.len() > 1 && forward_step_count(steps) == 0 {
            self.values = std::mem::take(&mut self.times).into_iter().map(|time| time as f32).collect();
        }
    }

    /// What its values run along, if the file says that this is not time.
    pub fn other_axis(&self) -> Option<&str> {
        let unit = self.text("wf_xunit_string");
        let name = self.text("wf_xname");
        if name.to_lowercase().contains("freq") {
            Some(name)
        } else {
            (!unit.is_empty() && Quantity::Time.scale(unit).is_none()).then_some(unit)
        }
    }
}

/// Reads fields off the front of some bytes.
pub struct Fields<'a> {
    pub bytes: &'a [u8],
    pub is_big_endian: bool,
}

impl<'a> Fields<'a> {
    fn take(&mut self, count: usize) -> Result<&'a [u8], ReadError> {
        self.bytes.split_off(..count).ok_or_else(|| damaged("the description of a segment ends early"))
    }

    pub fn u32(&mut self) -> Result<u32, ReadError> {
        Ok(decode_unsigned(self.take(4)?, self.is_big_endian) as u32)
    }

    pub fn u64(&mut self) -> Result<u64, ReadError> {
        Ok(decode_unsigned(self.take(8)?, self.is_big_endian))
    }

    /// Reads a string. The format asks for UTF-8, but older programs write their Windows code page.
    fn text(&mut self) -> Result<String, ReadError> {
        let length = self.u32()? as usize;
        Ok(decode(self.take(length)?))
    }

    fn value_type(&mut self) -> Result<ValueType, ReadError> {
        let code = self.u32()?;
        ValueType::from_code(code).ok_or_else(|| damaged(format!("it has values of the unknown type {code}")))
    }

    /// Reads a property's value. Returns `None` for one that is neither a number nor text.
    fn property(&mut self) -> Result<Option<Property>, ReadError> {
        let value_type = self.value_type()?;
        if value_type == ValueType::Text {
            return Ok(Some(Property::Text(self.text()?)));
        }
        let bytes = self.take(value_type.size_bytes())?;
        Ok(value_type.number(bytes, self.is_big_endian).map(Property::Number))
    }

    fn plain_index(&mut self) -> Result<SampleIndex, ReadError> {
        let value_type = self.value_type()?;
        let _dimension = self.u32()?;
        let count = self.u64()?;
        let size_bytes = match value_type {
            ValueType::Text => self.u64()?,
            _ => count.saturating_mul(value_type.size_bytes() as u64),
        };
        Ok(SampleIndex { value_type, count, size_bytes, daqmx: None })
    }

    fn daqmx_index(&mut self, is_digital: bool) -> Result<SampleIndex, ReadError> {
        let _data_type = self.u32()?;
        let _dimension = self.u32()?;
        let count = self.u64()?;
        let scaler_count = self.u32()?;
        if scaler_count != 1 {
            let message = "it has a DAQmx channel made of several raw signals, which is not read; export it as scaled data";
            return Err(ReadError::DataError(message.to_owned()));
        }

        let value_type = ValueType::from_daqmx_code(self.u32()?)
            .ok_or_else(|| damaged("a DAQmx channel has an unknown type"))?;
        let buffer = self.u32()? as usize;
        // The offset is in bits for a digital line, and otherwise in bytes.
        let offset = self.u32()?;
        let _sample_format = self.take(if is_digital { 1 } else { 4 })?;
        let _scale = self.u32()?;
        let mut buffer_widths = Vec::new();
        let buffer_count = self.u32()?;
        for _ in 0..buffer_count {
            buffer_widths.push(u64::from(self.u32()?));
        }

        let offset_bytes = u64::from(if is_digital { offset / 8 } else { offset });
        let end_bytes = offset_bytes + value_type.size_bytes() as u64;
        if buffer_widths.len() > MAX_OBJECTS
            || buffer_widths.get(buffer).is_none_or(|width| end_bytes > *width)
        {
            return Err(damaged("a DAQmx channel lies outside its buffer"));
        }
        let daqmx =
            DaqmxLocation { buffer, offset_bytes, bit: is_digital.then_some(offset % 8), buffer_widths };
        Ok(SampleIndex { value_type, count, size_bytes: 0, daqmx: Some(daqmx) })
    }
}
