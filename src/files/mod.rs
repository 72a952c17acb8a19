//! All that is read or saved.

mod diagnostic;
mod exchange;
mod fields;
mod limits;
mod load;
mod printable;
mod set;
mod sets;
mod syntax;
mod typed;

pub use diagnostic::{Diagnostic, Fault};
pub use load::{load, load_text};
pub use printable::{printable, printable_lines};
pub use set::{Entry, Set, read};
pub use sets::{set_to_toml, to_toml};
pub use typed::{normal_name, read_typed, to_typed};
