//! The rows of the parameter table that are names, or choices between alternatives.

use super::choice::{Choice, ChoiceOption, Control, Detail, set_from_ron};
use super::library::Library;
use super::{
    CuttingLaw, Design, Discretisation, Group, HeadLayout, MachineLimits, Operation, Target, TiltModel,
    Turning, Units, number, tubes, yes_or_no,
};

/// The parameters that are neither numbers nor lists.
pub static CHOICES: &[Choice] = &[
    Choice {
        path: "name",
        group: Group::Description,
        label: "Design name",
        help: "The title in the window, in exports and on the design sheet.",
        control: Control::Line,
        describe: |design| design.name.clone(),
        assign: |design, text| set_text(&mut design.name, text),
    },
    Choice {
        path: "title_block.customer",
        group: Group::Description,
        label: "Customer",
        help: "Who has asked for the hole. It heads the design sheet.",
        control: Control::Line,
        describe: |design| design.title_block.customer.clone(),
        assign: |design, text| set_text(&mut design.title_block.customer, text),
    },
    Choice {
        path: "title_block.part",
        group: Group::Description,
        label: "Part",
        help: "The part, or the number of its drawing. It heads the design sheet.",
        control: Control::Line,
        describe: |design| design.title_block.part.clone(),
        assign: |design, text| set_text(&mut design.title_block.part, text),
    },
    Choice {
        path: "title_block.author",
        group: Group::Description,
        label: "Author",
        help: "Who has made the design. It heads the design sheet.",
        control: Control::Line,
        describe: |design| design.title_block.author.clone(),
        assign: |design, text| set_text(&mut design.title_block.author, text),
    },
    Choice {
        path: "title_block.date",
        group: Group::Description,
        label: "Date",
        help: "The date on the design sheet. If it is empty, the sheet bears the day on which it is made.",
        control: Control::Line,
        describe: |design| design.title_block.date.clone(),
        assign: |design, text| set_text(&mut design.title_block.date, text),
    },
    Choice {
        path: "notes",
        group: Group::Description,
        label: "Notes",
        help: "Free text, which the design sheet prints under the name.",
        control: Control::Paragraph,
        describe: |design| design.notes.clone(),
        assign: |design, text| set_text(&mut design.notes, text),
    },
    Choice {
        path: "target",
        group: Group::Target,
        label: "Size of the hole",
        help: "What the drawing asks for: an ISO fit such as 38 H9 or 38 JS8, or limits such as 38.00 to 38.05 or 38 ±0.02. Empty text is no target.",
        control: Control::Target,
        describe: |design| design.target.map_or("no target".to_owned(), |target| target.text(Units::Metric)),
        assign: |design, text| design.set_target(text, Units::Metric),
    },
    Choice {
        path: "head.operation",
        group: Group::Head,
        label: "Operation",
        help: "A head drills from the solid, widens a pre-bore, or cuts a ring and leaves a core. Each tooth keeps its share of the width that is cut.",
        control: Control::Bar(&[
            operation_option(Operation::Solid, |design| design.head.operation() == Operation::Solid),
            operation_option(Operation::Counterboring, |design| {
                design.head.operation() == Operation::Counterboring
            }),
            operation_option(Operation::Trepanning, |design| {
                design.head.operation() == Operation::Trepanning
            }),
        ]),
        describe: |design| design.head.operation().key().to_owned(),
        assign: |design, text| {
            let named = Operation::ALL
                .into_iter()
                .find(|operation| text.trim().eq_ignore_ascii_case(operation.key()));
            design.choose_operation(named.ok_or("use solid, counterboring or trepanning")?);
            Ok(())
        },
    },
    Choice {
        path: "head.keeps_core",
        group: Group::Head,
        label: "Keeps a core",
        help: "`true` makes the inner diameter that of a core, and `false` that of a pre-bore. No tooth is moved.",
        control: Control::None,
        describe: |design| yes_or_no(design.head.keeps_core),
        assign: |design, text| set_from_ron(&mut design.head.keeps_core, text),
    },
    Choice {
        path: "head.layout",
        group: Group::Head,
        label: "Starting point",
        help: "`one`, `three` or `five` replaces the teeth by so many inserts, in customary places.",
        control: Control::None,
        describe: |design| HeadLayout::of(&design.head).map_or("its own", HeadLayout::key).to_owned(),
        assign: |design, text| {
            let named =
                HeadLayout::ALL.into_iter().find(|layout| text.trim().eq_ignore_ascii_case(layout.key()));
            named.ok_or("use one, three or five")?.apply_to(design);
            Ok(())
        },
    },
    Choice {
        path: "head.chips_pass_inside",
        group: Group::Body,
        label: "One lip, but no gun drill",
        help: "A head whose teeth all stand at one angle is taken as a gun drill with a flute, unless this says that its chips pass through the bore.",
        control: Control::Checkbox(&[
            ChoiceOption { label: "No", value: "false", is_chosen: |design| !design.head.chips_pass_inside },
            ChoiceOption { label: "Yes", value: "true", is_chosen: |design| design.head.chips_pass_inside },
        ]),
        describe: |design| yes_or_no(design.head.chips_pass_inside),
        assign: |design, text| set_from_ron(&mut design.head.chips_pass_inside, text),
    },
    Choice {
        path: "tube",
        group: Group::Tube,
        label: "Tube size",
        help: "The outer and the inner diameter together, such as 33/23. The built-in sizes are customary ones, and no maker's data.",
        control: Control::TubeLibrary,
        describe: |design| {
            tubes::size_text(design.tube.outer_diameter_mm, design.tube.inner_diameter_mm, Units::Metric)
        },
        assign: tubes::assign_size,
    },
    Choice {
        path: "machine",
        group: Group::MachineName,
        label: "Machine",
        help: "Choosing one of your own copies it into the design: its limits, tubes, seal, dampers and rests, its lie, and what turns.",
        control: Control::MachineLibrary,
        describe: |design| design.machine.shown_name(),
        assign: |design, name| {
            Library::built_in().find_machine(name)?.apply_to(design);
            Ok(())
        },
    },
    Choice {
        path: "machine.name",
        group: Group::MachineName,
        label: "Machine name",
        help: "The name alone. It changes none of the machine's values.",
        control: Control::None,
        describe: |design| design.machine.name.clone(),
        assign: |design, text| set_text(&mut design.machine.name, text),
    },
    Choice {
        path: "machine.limits",
        group: Group::Limits,
        label: "Limits",
        help: "All limits at once, as in a design file: `(max_power_kw: 15, max_speed_rpm: 2000)`. A limit that is left out, or set to `none`, is not checked.",
        control: Control::None,
        describe: |design| yes_or_no(design.machine.limits != MachineLimits::default()),
        assign: |design, text| set_from_ron(&mut design.machine.limits, text),
    },
    Choice {
        path: "process.turning",
        group: Group::Machine,
        label: "What turns",
        help: "The work, the tool, or both against each other. It sets the tool's share of the speed to 0, 1 or 0.5. Turning work gives the straighter hole.",
        control: Control::Row(&[
            turning_option(Turning::Work, |design| design.process.turning() == Turning::Work),
            turning_option(Turning::Tool, |design| design.process.turning() == Turning::Tool),
            turning_option(Turning::Both, counter_rotates),
        ]),
        describe: |design| match design.process.turning() {
            Turning::Work => "the work".to_owned(),
            Turning::Tool => "the tool".to_owned(),
            Turning::Both => "work and tool".to_owned(),
        },
        assign: |design, text| {
            let named =
                Turning::ALL.into_iter().find(|turning| text.trim().eq_ignore_ascii_case(turning.key()));
            let turning = named.ok_or("use work, tool or both")?;
            if turning != design.process.turning() {
                design.process.tool_speed_share = turning.tool_speed_share();
            }
            Ok(())
        },
    },
    Choice {
        path: "machine.horizontal",
        group: Group::Machine,
        label: "Lie of the tube",
        help: "A horizontal tube sags under its weight, and so steers the hole if only the tool turns.",
        control: Control::Row(&[
            ChoiceOption {
                label: "Horizontal",
                value: "true",
                is_chosen: |design| design.machine.horizontal,
            },
            ChoiceOption { label: "Upright", value: "false", is_chosen: |design| !design.machine.horizontal },
        ]),
        describe: |design| if design.machine.horizontal { "horizontal" } else { "upright" }.to_owned(),
        assign: |design, text| set_from_ron(&mut design.machine.horizontal, text),
    },
    Choice {
        path: "oil",
        group: Group::Machine,
        label: "Oil",
        help: "The oil in the bore and in the gap to the wall moves with the tube, and lowers its frequencies.",
        control: Control::Checkbox(&[
            ChoiceOption { label: "Dry tube", value: "None", is_chosen: |design| design.oil.is_none() },
            ChoiceOption { label: "In oil", value: "(density_kg_m3: 870)", is_chosen: has_oil },
        ]),
        describe: |design| if has_oil(design) { "in and around the tube" } else { "none" }.to_owned(),
        assign: |design, text| set_from_ron(&mut design.oil, text),
    },
    Choice {
        path: "model.oil_film",
        group: Group::Machine,
        label: "The oil film damps the tube",
        help: "The oil between tube and wall is viscous, and damps the part of the tube that is in the hole. It acts on lobes and on the response, if the tube is in oil.",
        control: Control::Checkbox(&[
            ChoiceOption { label: "No", value: "false", is_chosen: |design| !design.model.oil_film },
            ChoiceOption { label: "Yes", value: "true", is_chosen: |design| design.model.oil_film },
        ]),
        describe: |design| yes_or_no(design.model.oil_film),
        assign: |design, text| set_from_ron(&mut design.model.oil_film, text),
    },
    Choice {
        path: "material",
        group: Group::Material,
        label: "Material",
        help: "Choosing one, by its name or by a grade, copies its values into the design. Change any of them, and keep the result as your own material.",
        control: Control::MaterialLibrary,
        describe: |design| design.material.name.clone(),
        assign: |design, name| {
            design.use_material(Library::built_in().find_material(name)?);
            Ok(())
        },
    },
    Choice {
        path: "material.name",
        group: Group::Material,
        label: "Material name",
        help: "The name alone. It changes none of the material's values.",
        control: Control::None,
        describe: |design| design.material.name.clone(),
        assign: |design, text| set_text(&mut design.material.name, text),
    },
    Choice {
        path: "material.cutting",
        group: Group::Cutting,
        label: "Cutting law",
        help: "How chip area turns into force: `Oblique(…)` or `Kienzle(…)`, written as in a design file.",
        control: Control::Heading,
        describe: |design| match design.material.cutting {
            CuttingLaw::Oblique { .. } => "Oblique cutting law".to_owned(),
            CuttingLaw::Kienzle { .. } => "Kienzle cutting law".to_owned(),
        },
        assign: |design, text| set_from_ron(&mut design.material.cutting, text),
    },
    Choice {
        path: "wall.bearing",
        group: Group::Wall,
        label: "Wall model",
        help: "The bearing wall follows from the pads' width, length and modulus. Chen's wall is a line contact with values of its own, which were published for one gun drill.",
        control: Control::OneOf(&[
            ChoiceOption {
                label: "The pads bear on their width",
                value: "(width_share: 0.75)",
                is_chosen: has_bearing_wall,
            },
            ChoiceOption { label: "Chen's line contact", value: "None", is_chosen: has_chens_wall },
        ]),
        describe: |design| if has_bearing_wall(design) { "bearing wall" } else { "Chen's wall" }.to_owned(),
        assign: |design, text| set_from_ron(&mut design.wall.bearing, text),
    },
    Choice {
        path: "wall.edge",
        group: Group::Wall,
        label: "Edge stiffness",
        help: "`None` takes the cutting edge's stiffness from the cutting law. Otherwise give its two values, as in a design file.",
        control: Control::None,
        describe: |design| {
            if design.wall.edge.is_some() { "given" } else { "from the cutting law" }.to_owned()
        },
        assign: |design, text| set_from_ron(&mut design.wall.edge, text),
    },
    Choice {
        path: "model.tilt",
        group: Group::Model,
        label: "Tilt model",
        help: "What holds the head against tilting. In a real hole the wall does. The free cantilever is the model as Li 2022 prints it, for teaching.",
        control: Control::OneOf(&[
            ChoiceOption {
                label: "The wall holds the head",
                value: "WallSupported",
                is_chosen: |design| design.model.tilt == TiltModel::WallSupported,
            },
            ChoiceOption {
                label: "Free cantilever, as published",
                value: "FreeCantilever",
                is_chosen: |design| design.model.tilt == TiltModel::FreeCantilever,
            },
        ]),
        describe: |design| match design.model.tilt {
            TiltModel::WallSupported => "held by the wall".to_owned(),
            TiltModel::FreeCantilever => "free cantilever".to_owned(),
        },
        assign: |design, text| set_from_ron(&mut design.model.tilt, text),
    },
    Choice {
        path: "model.discretisation",
        group: Group::TubeModel,
        label: "Tube model",
        help: "The beam is good to 0.1 %. The chain of point masses is the model of Szepannek 2006, who uses 334; it comes to the same frequencies slowly.",
        control: Control::BeamOrChain,
        describe: |design| match design.model.discretisation {
            Discretisation::Beam => "beam".to_owned(),
            Discretisation::Chain(masses) => format!("{masses} masses"),
        },
        assign: |design, text| match text.trim().parse::<usize>() {
            Ok(masses) => set_from_ron(&mut design.model.discretisation, &format!("Chain({masses})")),
            Err(_) => set_from_ron(&mut design.model.discretisation, text),
        },
    },
    Choice {
        path: "model.thrust_softens",
        group: Group::Machine,
        label: "Thrust softens the tube",
        help: "The thrust compresses the whole tube and lowers its frequencies, down to zero at the buckling load. The papers leave this out.",
        control: Control::Checkbox(&[
            ChoiceOption { label: "No", value: "false", is_chosen: |design| !design.model.thrust_softens },
            ChoiceOption { label: "Yes", value: "true", is_chosen: |design| design.model.thrust_softens },
        ]),
        describe: |design| yes_or_no(design.model.thrust_softens),
        assign: |design, text| set_from_ron(&mut design.model.thrust_softens, text),
    },
    Choice {
        path: "model.shear",
        group: Group::Machine,
        label: "Shear and rotary inertia",
        help: "Timoshenko's beam. It lowers the high modes of a stout tube by a few per cent.",
        control: Control::Checkbox(&[
            ChoiceOption { label: "No", value: "false", is_chosen: |design| !design.model.shear },
            ChoiceOption { label: "Yes", value: "true", is_chosen: |design| design.model.shear },
        ]),
        describe: |design| yes_or_no(design.model.shear),
        assign: |design, text| set_from_ron(&mut design.model.shear, text),
    },
    Choice {
        path: "spiralling.multiples",
        group: Group::Spiralling,
        label: "Watched lobe counts",
        help: "A count of lobes can spiral where the tube swings that many times a revolution: at that multiple of the spindle frequency. Odd counts are the usual danger.",
        control: Control::Multiples,
        describe: |design| number::join_with_and(&design.spiralling.multiples),
        assign: |design, text| {
            let items = text.trim().trim_matches(['[', ']']);
            set_from_ron(&mut design.spiralling.multiples, &format!("[{items}]"))
        },
    },
];

pub static DETAILS: &[Detail] = &[
    detail("process.turning", "process.tool_speed_share", counter_rotates),
    detail("oil", "oil.density_kg_m3", has_oil),
    detail("oil", "oil.viscosity_mm2_per_s", has_oil),
    detail("oil", "oil.flow_l_per_min", has_oil),
    detail("wall.bearing", "wall.bearing.width_share", has_bearing_wall),
    detail("wall.bearing", "wall.bearing.stiffness_factor", has_bearing_wall),
    detail("wall.bearing", "wall.pad.contact_mm", has_chens_wall),
    detail("wall.bearing", "wall.pad.stiffness_n_per_m2", has_chens_wall),
    detail("wall.bearing", "wall.pad.damping_ns_per_m2", has_chens_wall),
    detail("wall.bearing", "wall.margin.contact_mm", has_chens_wall),
    detail("wall.bearing", "wall.margin.stiffness_n_per_m2", has_chens_wall),
    detail("wall.bearing", "wall.margin.damping_ns_per_m2", has_chens_wall),
];

impl Design {
    /// Sets the target from text whose numbers are in `units`. Empty text, or `none`, removes it.
    pub(crate) fn set_target(&mut self, text: &str, units: Units) -> Result<(), String> {
        let is_none = text.trim().is_empty() || text.trim().eq_ignore_ascii_case("none");
        self.target = if is_none { None } else { Some(Target::parse(text, units)?) };
        Ok(())
    }
}

const fn turning_option(turning: Turning, is_chosen: fn(&Design) -> bool) -> ChoiceOption {
    ChoiceOption { label: turning.label(), value: turning.key(), is_chosen }
}

const fn operation_option(operation: Operation, is_chosen: fn(&Design) -> bool) -> ChoiceOption {
    ChoiceOption { label: operation.label(), value: operation.key(), is_chosen }
}

const fn detail(
    choice_path: &'static str,
    number_path: &'static str,
    applies: fn(&Design) -> bool,
) -> Detail {
    Detail { choice_path, number_path, applies }
}

fn has_oil(design: &Design) -> bool {
    design.oil.is_some()
}

fn has_bearing_wall(design: &Design) -> bool {
    design.wall.bearing.is_some()
}

fn has_chens_wall(design: &Design) -> bool {
    design.wall.bearing.is_none()
}

fn counter_rotates(design: &Design) -> bool {
    design.process.turning() == Turning::Both
}

fn set_text(field: &mut String, text: &str) -> Result<(), String> {
    text.clone_into(field);
    Ok(())
}
