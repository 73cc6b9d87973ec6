//! Spellings of units.

messages! {
    unknown(unit) => Error "unit", "Неизвестная единица «{unit}»", "Unknown unit `{unit}`";
    malformed(unit) => Error "unit", "Не удаётся прочитать единицу «{unit}»", "Cannot read the unit `{unit}`",
        help "Единица пишется без пробелов: м³/с, л/(с·км²), с/м^(1/3).",
        "A unit holds no spaces: m^3/s, L/(s*km^2), s/m^(1/3).";
    ambiguous(unit, divided, multiplied) => Error "unit",
        "Единицу «{unit}» можно прочесть двояко: {divided} или {multiplied}",
        "The unit `{unit}` has two readings: {divided} or {multiplied}",
        help "Поставьте скобки.", "Add the brackets.";
}
