//! Loading and running plugins.

// Loading.
messages! {
    not_found(file, folders) => Error "file", "Плагин «{file}» не найден в папках: {folders}",
        "The plugin `{file}` is not found in: {folders}",
        help "Положите его рядом с листом или укажите папку: --plugin-path или RUSLO_PLUGINS.",
        "Put it beside the sheet, or name its folder with --plugin-path or RUSLO_PLUGINS.";
    syntax(detail) => Error "syntax", "Ошибка в записи сценария: {detail}", "The script is malformed: {detail}";
    reserved(word) => Error "syntax", "Слово «{word}» занято языком rhai", "rhai reserves the word `{word}`",
        help "Выберите другое имя.", "Choose another name.";
    stray_comment() => Error "syntax", "Комментарий /// может стоять только перед функцией",
        "A /// comment may stand only before a function", help "В других местах пишите //.", "Elsewhere write //.";
    unknown_name(name) => Error "unknown-name", "Имя «{name}» не известно", "The name `{name}` is not known",
        help "Переменную объявляют словом let. Имена листа сценарию не видны: передайте их аргументами.",
        "A variable is declared with let. A script does not see the sheet's names: pass them as arguments.";
    forbidden(word) => Error "plugin", "«{word}» в плагине недоступно", "`{word}` is not available in a plugin",
        help "У сценария нет файлов, модулей, часов и случайных чисел, и он не исполняет текст.",
        "A script has no files, modules, clock or random numbers, and runs no text as code.";
    which_logarithm() => Error "plugin", "Из «log» не ясно, какой это логарифм", "`log` does not say which logarithm it is",
        help "Пишите lg для десятичного и ln для натурального.", "Write lg for base 10 and ln for the natural one.";
    caret() => Error "plugin", "В rhai «^» — не степень", "In rhai `^` is not a power", help "Пишите x ** 2.", "Write x ** 2.";
    bit_operator(sign) => Error "plugin", "«{sign}» — действие над битами; в плагине его нет",
        "`{sign}` works on bits, and a plugin has no such operator",
        help "Условия соединяют знаком &&, а сравнивают знаками < и >.", "Conditions are joined by &&, and compared by < and >.";
    minus_before_power() => Error "plugin", "Минус перед степенью в rhai читается иначе, чем в листе",
        "A minus before a power means one thing in rhai and another in a sheet",
        help "Поставьте скобки: -(x ** 2) или (-x) ** 2.", "Add brackets: -(x ** 2) or (-x) ** 2.";
    minus_before_method() => Error "plugin", "Не ясно, относится ли минус к числу или к результату",
        "It is not clear whether the minus belongs to the number or to the result",
        help "Пишите exp(-2) или -exp(2).", "Write exp(-2) or -exp(2).";
    sign_after_branch() => Error "plugin", "Блок и знак после него — в rhai две отдельные инструкции; значение блока пропало бы",
        "To rhai a block and the sign after it are two statements, and the block's value would be lost",
        help "Возьмите в скобки всё if … else или то, что идёт за ним.", "Put the whole if … else in brackets, or what follows it.";
    long_path() => Error "plugin", "Имя из библиотеки пишется как модуль::имя", "A name of the library is written module::name";
    library_at_top_level() => Error "plugin", "Библиотеку можно вызывать только внутри функции",
        "The library may be called only inside a function";
    nothing_exported() => Error "plugin", "В плагине нет ни одной функции с @signature", "The plugin has no function with a @signature",
        help "Напишите над функцией: /// @signature (R: m, n: 1) -> m^0.5/s", "Write above a function: /// @signature (R: m, n: 1) -> m^0.5/s";
    needs_signature(name) => Error "plugin", "У функции «{name}» есть аннотации, но нет @signature",
        "The function `{name}` has annotations but no @signature";
    second_signature() => Error "plugin", "У функции может быть только одна @signature", "A function has only one @signature";
    parameters_differ(declared, own) => Error "plugin", "В @signature параметры ({declared}), а у функции ({own})",
        "The @signature has the parameters ({declared}), but the function has ({own})",
        help "Их число и порядок должны совпадать.", "Their number and order must be the same.";
    needs_types(name) => Error "plugin", "В @signature функции «{name}» у каждого параметра и у результата должна быть единица или тип",
        "In the @signature of `{name}`, every parameter and the result need a unit or a type",
        help "Для безразмерного числа пишите 1; для единицы другого параметра — like и его имя.",
        "Write 1 for a plain number, or like and a name for the unit of another parameter.";
    too_many_parameters(most) => Error "limit", "У функции, передаваемой сценарию, может быть не более {most} параметров",
        "A function passed to a script may have at most {most} parameters";
    degrees(name) => Warning "plugin", "«{name}» приходит в сценарий в градусах, а sin, cos и tan берут радианы",
        "`{name}` reaches the script in degrees, but sin, cos and tan take radians",
        help "Объявите параметр в rad или примените to_radians.", "Declare the parameter in rad, or use to_radians.";
    not_callable(name) => Error "plugin", "«{name}» — не формула, не таблица и не значение", "`{name}` is not a formula, a table or a value";
    argument_count(name, given, parameters) => Error "argument", "{name} принимает ({parameters}), а передано аргументов: {given}",
        "{name} takes ({parameters}), but the arguments given are {given}",
        help "Аргументы по имени идут последними, в виде #{{ alpha: 1.0 }}. Функцию передают как |x| модуль::имя(x).",
        "Arguments by name go last, as #{{ alpha: 1.0 }}. A function is passed as |x| module::name(x).";
}

// Running.
messages! {
    refused(words) => Error "domain", "{words}", "{words}";
    warned(words) => Warning "validity", "{words}", "{words}";
    printed(words) => Notice "plugin", "{words}", "{words}";
    failed(detail) => Error "plugin", "Ошибка в сценарии: {detail}", "The script fails: {detail}";
    not_finite(expression) => Error "arithmetic", "У {expression} нет конечного значения", "{expression} has no finite value";
    unlike_comparison(sign) => Error "type", "Число нельзя сравнить знаком {sign} с тем, что не число",
        "A number cannot be compared by {sign} with what is not one",
        help "Пропуск приходит как (); проверьте его: x == ().", "A gap arrives as (); test for it with x == ().";
    no_function(call) => Error "plugin", "Нет функции для вызова {call}", "There is no function for the call {call}",
        help "Проверьте имя и аргументы. () — это пропуск или отсутствие значения.", "Check the name and the arguments. () is a gap, or no value.";
    used_while_walked() => Error "plugin", "Замыкание обращается к массиву, пока тот обходится или меняется",
        "A closure uses an array while it is being walked or changed",
        help "Вычислите нужное заранее: let n = xs.len(); xs.map(|x| x / n).", "Work it out first: let n = xs.len(); xs.map(|x| x / n).";
    no_field(name) => Error "plugin", "Нет поля «{name}»", "There is no field `{name}`";
    no_item(index, length) => Error "list", "Нет элемента {index}: в массиве их {length}", "There is no item {index}: the array has {length}",
        help "В сценарии элементы нумеруются с 0.", "In a script, items count from 0.";
    bad_index(index) => Error "list", "{index} — не номер элемента", "{index} is not an index",
        help "В сценарии элементы нумеруются целыми числами с 0.", "In a script, items count in whole numbers from 0.";
    mismatch(wanted, found) => Error "type", "Нужно {wanted}, а здесь {found}", "{wanted} is needed, but this is {found}";
    needs_numbers(function, found) => Error "type", "Для {function} нужны числа, а здесь {found}", "{function} needs numbers, but this is {found}";
    cannot_leave(kind) => Error "type", "Значение типа {kind} нельзя передать из сценария", "A value of the type {kind} cannot leave a script";
    wrong_value(declared, found) => Error "type", "объявлено: {declared}, а сценарий дал: {found}",
        "{declared} is declared, but the script gave {found}";
    missing_field(name) => Error "type", "сценарий не дал поля «{name}»", "the script gave no field `{name}`";
    bad_step(name, found) => Error "type", "Шаг «{name}» не может записать такое значение: {found}", "The step `{name}` cannot record {found}";
    no_root(from, at_from, to, at_to) => Error "no-root", "Корень не найден: функция не меняет знака. При {from} она равна {at_from}, при {to} — {at_to}",
        "No root is found: the function does not change sign. At {from} it is {at_from}, and at {to} it is {at_to}";
}

phrases! {
    operations() => "число операций в одном вызове сценария", "the operations in one call of a script";
    copied_items() => "число элементов, скопированных за один вызов сценария", "the items copied in one call of a script";
    memory() => "память одного вызова сценария, в мегабайтах,", "the memory of one call of a script, in megabytes,";
    turnover() => "объём данных, созданных за один вызов сценария, в мегабайтах,", "the data made in one call of a script, in megabytes,";
    call_depth() => "глубина вызовов в сценарии", "the depth of calls in a script";
    expression_depth() => "вложенность выражения в сценарии", "the nesting of an expression in a script";
    value_depth() => "вложенность значения в сценарии", "the nesting of a value in a script";
    variables() => "число переменных в функции сценария", "the variables in a function of a script";
    functions() => "число функций в сценарии", "the functions in a script";
    items() => "число элементов в одном значении сценария", "the items in one value of a script";
    text_length() => "число байтов текста в одном значении сценария", "the bytes of a text in a script";
    steps() => "число шагов, записанных за один вызов", "the steps recorded in one call";
    endless_loop() => "Проверьте, заканчивается ли цикл.", "Check that the loop ends.";
    endless_recursion() => "Проверьте, заканчивается ли рекурсия.", "Check that the recursion ends.";
    step_form() => "Шаг записывают так: step(\"R\", R, \"m\", \"Гидравлический радиус\").",
        "A step is recorded as step(\"R\", R, \"m\", \"Hydraulic radius\").";
    nothing() => "() — никакого значения", "(), which is no value";
    a_number(number) => "число {number}", "the number {number}";
    a_text(text) => "текст «{text}»", "the text `{text}`";
    an_array() => "массив", "an array";
    a_map() => "запись", "a map";
    a_function() => "функция", "a function";
    the_result() => "результат", "the result";
    item(number) => "элемент [{number}]", "item [{number}]";
    in_plugin() => "в плагине", "in the plugin";
    loaded_here() => "плагин подключён здесь", "the plugin is loaded here";
    used_in_note(files) => "В расчёте применены методы пользователя, которых нет в библиотеке Ruslo: {files}. Их текст приведён в конце записки.",
        "This calculation uses methods of the user's own, which are not in Ruslo's library: {files}. Their text is at the end of the note.";
    listing(file) => "Текст плагина {file}", "The plugin {file}";
    listing_cut(shown, all) => "Приведены первые строки: {shown} из {all}.", "The first {shown} of {all} lines are shown.";
    users_method() => "Метод пользователя", "A user's method";
    provenance(name, title, file, source, hash) =>
        "Результат зависит от функции {name}{title} из плагина {file}; она не входит в библиотеку Ruslo. Источник: {source}. SHA-256 файла: {hash}",
        "The result depends on {name}{title} of the plugin {file}, which is no part of Ruslo's library. Source: {source}. SHA-256 of the file: {hash}";
    used_again(names) => "Результат зависит от {names}", "The result depends on {names}";
    no_source() => "не указан", "none is given";
    about_file(file, hash) => "Плагин {file}, SHA-256 {hash}", "The plugin {file}, SHA-256 {hash}";
    plugin_option() => "Показывать и функции этого плагина", "Show the functions of this plugin too";
    test_it(path) => "Проверьте его примеры: ruslo test {path}", "Run its examples: ruslo test {path}";
    path_option() => "Искать плагины и в этой папке", "Look for plugins in this folder too";
}
