//! All that is read or saved.

mod builtin;
mod census;
mod diagnostic;
mod exchange;
mod fields;
mod home;
mod limits;
mod load;
mod order;
mod printable;
mod progress;
mod save;
mod set;
mod sets;
mod syntax;
mod typed;
mod warnings;
mod work;

pub use builtin::{course, find};
pub use diagnostic::{Diagnostic, Fault};
pub use home::{Home, Preferences};
pub use load::{load, load_text};
pub use printable::{printable, printable_lines};
pub use progress::{Overview, Slot, Standing};
pub use save::{Existing, save};
pub use set::{Entry, Set, read};
pub use sets::{set_to_toml, to_toml};
pub use typed::{read_typed, to_typed};
pub use work::{items, load_work, work_files, work_to_toml};
