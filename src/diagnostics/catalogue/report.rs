//! The words of a calculation note.

phrases! {
    untitled() => "Расчёт", "Calculation";
    contents() => "Содержание", "Contents";
    table() => "Таблица", "Table";
    figure() => "Рисунок", "Figure";
    formula() => "Формула", "Equation";
    where_word() => "где", "where";
    drawn_by_report() => "его строит команда ruslo report", "ruslo report draws it";
}

messages! {
    unknown_format(path) => Error "usage", "По имени «{path}» не понять, в каком формате писать",
        "The name `{path}` does not say which format to write",
        help "Имя должно оканчиваться на .docx, .html или .md.", "It must end in .docx, .html or .md.";
    not_packed(cause) => Error "file", "Не удаётся собрать документ Word: {cause}",
        "Cannot put the Word document together: {cause}";
}
