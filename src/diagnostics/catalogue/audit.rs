//! The checker's tools: audit, explain, diff, seal and verify.

messages! {
    no_such_step(owner, name) => Error "name", "У «{owner}» нет ни поля, ни шага расчёта «{name}»",
        "`{owner}` has neither a field nor a step named `{name}`",
        help "Шаги показывает команда: ruslo explain ЛИСТ {owner}", "The steps are shown by: ruslo explain SHEET {owner}";
    step_not_run(name, entry) => Error "step", "У шага «{name}» в {entry} нет одного значения: он в цикле или в невыполненной ветви",
        "The step `{name}` of {entry} has no one value: it is in a loop, or in a branch that was not taken";
    step_run_twice(name, entry) => Error "step", "Шаг «{name}» вычислен несколько раз: {entry} вызывается не однажды",
        "The step `{name}` is computed several times: {entry} is called more than once",
        help "Дайте нужному вызову своё имя в листе.", "Give the call that you mean a name of its own in the sheet.";
    damaged(path) => Error "note", "Файл «{path}» повреждён или не является документом Word",
        "The file `{path}` is damaged or is not a Word document",
        help "Откройте его в Word и сохраните заново как .docx.", "Open it in Word and save it again as .docx.";
    encrypted(path) => Error "note", "Документ «{path}» зашифрован паролем", "The document `{path}` is encrypted",
        help "Снимите пароль в Word: Файл → Сведения → Защита документа.",
        "Remove the password in Word: File → Info → Protect Document.";
    old_word(path) => Error "note", "«{path}» — документ старого формата Word 97–2003 (.doc)",
        "`{path}` is in the old format of Word 97–2003 (.doc)",
        help "Откройте его в Word и сохраните как .docx.", "Open it in Word and save it as .docx.";
    other_format(path) => Error "note", "Формат файла «{path}» не поддерживается", "The format of `{path}` is not supported",
        help "Сохраните записку как .docx, .md или .txt.", "Save the note as .docx, .md or .txt.";
    unpacks_too_large(path, megabytes) => Error "limit",
        "Превышен предел размера: «{path}» после распаковки больше {megabytes} МБ",
        "The size limit is passed: `{path}` unpacks to more than {megabytes} MB";
    part_too_large(path, megabytes) => Error "limit",
        "Превышен предел размера: текст «{path}» после распаковки больше {megabytes} МБ",
        "The size limit is passed: the text of `{path}` unpacks to more than {megabytes} MB",
        help "Разделите документ на части.", "Split the document.";
}

// Verdicts.
phrases! {
    agrees() => "Верно", "Agrees";
    close() => "Близко", "Close";
    wrong() => "Ошибка", "Wrong";
    unread() => "Не прочитано", "Unread";
}

// Likely causes.
phrases! {
    likely_cause(cause) => "Вероятная причина: {cause}.", "Likely cause: {cause}.";
    other_sign() => "потерян знак", "the sign is lost";
    times_too_large(factor) => "число завышено в {factor} раз (запятая или единицы)",
        "the number is {factor} times too large (the decimal point or a unit)";
    times_too_small(factor) => "число занижено в {factor} раз (запятая или единицы)",
        "the number is {factor} times too small (the decimal point or a unit)";
    digits_swapped() => "переставлены две цифры", "two digits are swapped";
    other_root() => "перепутаны квадратный и кубический корни", "a square root and a cube root are mixed up";
    other_logarithm() => "перепутаны ln и lg", "ln and lg are mixed up";
    brackets_lost() => "знаменатель не взят в скобки", "the denominator lacks its brackets";
    other_number(used, printed) => "в расчёт взято {used}, а напечатано {printed}",
        "{used} was used where {printed} is printed";
}

// The audit of a note.
phrases! {
    comes_to(right, stated) => "Получается {right}, а указано {stated}.", "It comes to {right}, but {stated} is stated.";
    comes_to_by(right, stated, change) => "Получается {right}, а указано {stated} ({change}).",
        "It comes to {right}, but {stated} is stated ({change}).";
    has_no_value() => "Выражение не имеет значения: деление на ноль, корень или логарифм отрицательного числа.",
        "The expression has no value: a division by zero, or a root or logarithm of a negative number.";
    unread_notation() => "Похоже на расчёт, но запись не разобрана; проверьте вручную.",
        "This looks like a calculation but cannot be read; check it yourself.";
    unread_equation() => "Формула старого редактора (Equation, MathType); проверьте вручную или преобразуйте в формулу Word.",
        "An old equation object (Equation, MathType); check it yourself or convert it to a Word equation.";
    unread_picture() => "Рисунок; если на нём расчёт, проверьте вручную.",
        "A picture; if it holds a calculation, check it yourself.";
    unread_object() => "Внедрённый объект; если в нём расчёт, проверьте вручную.",
        "An embedded object; if it holds a calculation, check it yourself.";
    no_chains() => "Не найдено ни одной цепочки вида «числа = результат»: ничего не проверено.",
        "No chain of the form `numbers = result` is found: nothing was checked.";
    note_summary(all, agree, close, wrong, unread) =>
        "Проверено цепочек: {all}. Верно: {agree}, близко: {close}, с ошибкой: {wrong}. Не прочитано: {unread}.",
        "Chains checked: {all}. Agree: {agree}, close: {close}, wrong: {wrong}. Unread: {unread}.";
}
