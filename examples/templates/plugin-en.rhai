// A plugin for Ruslo, in the rhai language. A sheet loads it by its file name:
//
//   plugin "plugin.rhai"
//   C = plugin::chezy(0.5 m, 0.025)
//
// Arguments arrive as plain numbers in the units of the @signature. A power is **; lg and ln are the logarithms.

/// Chezy's coefficient by a power law
/// @signature (R: m "Hydraulic radius", n: 1 "Roughness") -> C: m^0.5/s "Chezy's coefficient"
/// @source Name your document and the number of the formula
/// @require R > 0, n > 0
/// @valid R <= 5 m
/// @example chezy(1 m, 0.025) = 40.0 m^0.5/s
/// @example chezy(0.5 m, 0.025) = 34.82 m^0.5/s
fn chezy(R, n) {
    // A step is printed in the report. The library is called by name: channel::manning(R, n).
    let y = step("y", exponent(R), "1", "Exponent");
    R ** y / n
}

// A function with no @signature serves only the script.
fn exponent(R) {
    if R < 1 { 1/5 } else { 1/6 }
}
