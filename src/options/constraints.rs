//! Constraints and the norm: their settings.

#[derive(Clone, Debug, Default)]
pub(crate) struct ConstraintSettings {}

impl ConstraintSettings {
    /// The names of the settings that a fit of a curve honours.
    pub const OF_FITS: &[&str] = &[];

    /// Each setting's name, and whether it differs from its default.
    pub fn changed(&self) -> impl Iterator<Item = (&'static str, bool)> {
        [].into_iter()
    }

    /// Whether these settings leave a fit as plain least squares.
    pub fn is_plain(&self) -> bool {
        self.changed().all(|(_, changed)| !changed)
    }
}
