//! SVG pictures, on an opaque background so that they read on light and dark pages.

mod curves;
mod singular_values;
mod style;

use collins::{Options, Result};
use collins_dynamic::Value;

/// The SVG text, for a result that can be drawn.
pub fn svg(value: &Value, options: &Options) -> Result<Option<String>> {
    Ok(Some(match value {
        Value::Points { variables: [x, y], points, curves } => curves::svg(curves, [x, y], points, options)?,
        Value::Approximate(_, found) => {
            singular_values::svg(&found.singular_values_with(options)?, found.degree())?
        }
        _ => return Ok(None),
    }))
}
