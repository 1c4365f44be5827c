//! SVG pictures, on an opaque background so that they read on light and dark pages.

mod plane;
mod singular_values;
mod style;

use collins::{Error, Options, Result};
use collins_operations::Value;

/// The SVG text, for a result that can be drawn.
pub fn svg(value: &Value, options: &Options) -> Result<Option<String>> {
    Ok(Some(match value {
        Value::Points { variables: [x, y], points, curves } => {
            plane::curves(curves, [x, y], points, options)?
        }
        Value::Roots(name, roots) => {
            plane::roots(name, roots.iter().map(|root| root.value.clone().into()), options)?
        }
        Value::ComplexRoots(name, roots) => {
            plane::roots(name, roots.iter().map(|root| root.value.clone()), options)?
        }
        Value::FieldRoots(..) => {
            return Err(Error::invalid("roots in a finite field cannot be drawn in the plane"));
        }
        Value::Approximate(_, found) => {
            singular_values::svg(&found.singular_values_with(options)?, found.degree())?
        }
        _ => return Ok(None),
    }))
}
