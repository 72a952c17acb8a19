use strum::{Display, EnumString, VariantArray};

/// How a course lays out its tableaux.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Display, EnumString, VariantArray)]
#[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
pub enum Style {
    #[default]
    ZerothRow,
    ZjCj,
    CjZj,
    BottomRow,
    Dictionary,
}
