use super::Failure;
use super::arguments::{Course, Plot, Source};
use crate::notation::{Format, Notation};
use std::io::Write;
pub(super) fn tutor(_: &Course, _: Notation) -> Result<(), Failure> {
    Ok(())
}
pub(super) fn demo(_: &Course, _: Notation) -> Result<(), Failure> {
    Ok(())
}
pub(super) fn bases(_: &Source, _: Format, _: Notation, _: &mut impl Write) -> Result<(), Failure> {
    Ok(())
}
pub(super) fn plot(_: &Plot, _: Notation, _: &mut impl Write) -> Result<(), Failure> {
    Ok(())
}
