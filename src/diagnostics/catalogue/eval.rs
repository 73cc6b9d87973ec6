//! Running a sheet.

messages! {
    interrupted() => Error "interrupted", "Расчёт прерван", "The calculation is interrupted";
    skipped() => Error "skipped", "Шаг пропущен из-за ошибки выше", "The step is skipped for an earlier error";
    gap(what) => Error "gap", "У «{what}» нет значения", "`{what}` has no value",
        help "Задайте его или сначала проверьте: known(…).", "Give it one, or test it first with known(…).";
    gap_in_row(what, row) => Error "gap", "У «{what}» нет значения: в строке {row} данных пропуск", "`{what}` has no value: row {row} of the data has a gap",
        help "Отберите значения условием known(…) или функцией present.", "Select the values with known(…) or present(…).";
    gaps_in_rows(count, rows) => Warning "gap", "Пропуски не учтены ({count}), строки: {rows}", "Gaps are left out ({count}), in rows {rows}";
    gaps_at(count, places) => Warning "gap", "Пропуски не учтены ({count}), элементы: {places}", "Gaps are left out ({count}), at items {places}";

    division_by_zero(left, right) => Error "arithmetic", "Деление на ноль: {left} / {right}", "Division by zero: {left} / {right}";
    no_power(base, exponent) => Error "arithmetic", "{base} нельзя возвести в степень {exponent}", "{base} cannot be raised to the power {exponent}";
    overflow(left, sign, right) => Error "arithmetic", "Результат слишком велик: {left} {sign} {right}", "The result is too large: {left} {sign} {right}";
    too_large() => Error "arithmetic", "Результат слишком велик", "The result is too large";
    undefined(function, arguments) => Error "arithmetic", "У {function}({arguments}) нет конечного значения", "{function}({arguments}) has no finite value";
    not_whole_days(days) => Error "arithmetic", "Дату можно сдвинуть на целое число суток в пределах календаря, а не на {days}",
        "A date moves by a whole number of days within the calendar, not by {days}";
    no_such_date(year, month, day) => Error "arithmetic", "Нет такой даты: год {year}, месяц {month}, число {day}",
        "There is no such date: year {year}, month {month}, day {day}";

    different_lengths(first, second) => Error "list", "Списки разной длины: {first} и {second}", "The lists differ in length: {first} and {second}";
    no_such_item(index, length) => Error "list", "Нет элемента с номером {index}: в списке их {length}", "There is no item {index}: the list has {length}",
        help "Элементы нумеруются с 1.", "Items count from 1.";
    too_short(least, found) => Error "list", "Нужно значений не меньше {least}, а есть {found}", "At least {least} values are needed, and there are {found}";
    not_a_count(given, least) => Error "argument", "Нужно целое число не меньше {least}, а здесь {given}", "A whole number of at least {least} is needed, not {given}";
    not_a_class(given, size) => Error "list", "{given} — не целое число от 1 до {size}", "{given} is not a whole number from 1 to {size}";
    not_rising(first, second) => Error "list", "Границы должны расти, а за {first} идёт {second}", "The edges must rise, and {second} follows {first}";
    zero_step() => Error "list", "Шаг ряда равен нулю", "The step of the range is zero";
    not_monotonic(first, second) => Error "list", "Узлы должны только расти или только убывать; порядок нарушен между {first} и {second}",
        "The points must only rise or only fall; the order breaks between {first} and {second}";
    outside_points(given, first, last) => Error "lookup", "{given} вне заданных точек: они идут от {first} до {last}",
        "{given} is outside the given points, which run from {first} to {last}", help "Экстраполяция не выполняется.", "There is no extrapolation.";
    no_regression(points, factors) => Error "list", "Регрессию не построить: точек {points}, факторов {factors}",
        "No regression can be fitted: {points} points, {factors} factors",
        help "Точек должно быть хотя бы на две больше, чем факторов, а факторы — меняться и не повторять друг друга.",
        "It needs at least two more points than factors, and factors that vary and do not repeat one another.";

    refused(words) => Error "domain", "{words}", "{words}";
    outside_validity(words) => Warning "validity", "{words}", "{words}";

    no_root(first, second) => Error "no-root", "Корень не найден: разность частей уравнения на концах промежутка одного знака. При {first}; при {second}",
        "No root is found: the sides of the equation do not cross between the ends. At {first}; at {second}";
    pole(place) => Error "no-root", "Корня нет: при {place} функция меняет знак, уходя в бесконечность",
        "There is no root: at {place} the function changes sign through infinity";
    root_at_jump(place) => Warning "jump", "При {place} одна расчётная зависимость сменяет другую с разрывом, и уравнение точно не выполняется; взято место разрыва",
        "At {place} one rule gives way to another with a step, so the equation is not met exactly; the place of the step is taken";
    divergent(from, to) => Error "integral", "Интеграл от {from} до {to} не сходится", "The integral from {from} to {to} does not converge";
    march_unsettled(limit, state) => Error "march", "Расчёт по шагам не закончился за предельное число шагов, {limit}",
        "The march has not ended within its limit of {limit} steps", help "Последний шаг: {state}.", "The last step: {state}.";
}

phrases! {
    steps() => "число шагов вычисления", "the number of evaluation steps";
    lift_steps() => "Если расчёт и должен быть долгим, поднимите предел ключом --max-steps.", "If the calculation is meant to be long, raise the limit with --max-steps.";
    heap() => "вся память расчёта, в мегабайтах,", "the whole memory of a run, in megabytes,";
    memory() => "память под значения, в мегабайтах,", "the memory for values, in megabytes,";
    call_depth() => "глубина вызовов", "the call depth";
    endless_recursion() => "Проверьте, заканчивается ли рекурсия.", "Check that the recursion ends.";
    list_length() => "длина списка", "the length of a list";
    text_length() => "длина текста", "the length of a text";
    negative_root() => "Под корнем отрицательное число.", "The number under the root is negative.";
    logarithm_domain() => "Логарифм есть только у положительных чисел.", "Only a positive number has a logarithm.";
    while_computing() => "при расчёте этой строки", "while computing this line";
    broken_rule(rule) => "должно быть {rule}", "{rule} must hold";
    broken_rule_with(rule, values) => "должно быть {rule}, а здесь {values}", "{rule} must hold, but {values}";
    outside_range(values, rule) => "{values} — вне области применения ({rule})", "{values} is outside the range of validity ({rule})";
    repeated(times) => "Показан первый из случаев; всего их {times}.", "This is the first of {times} such cases.";
    during_trial(value) => "Это случилось при пробном значении {value}: сузьте промежуток.", "This happened at the trial value {value}: narrow the interval.";
    sides_at(x, left, right) => "{x} слева {left}, справа {right}", "{x} the left is {left} and the right {right}";
    widen_interval() => "Проверьте уравнение или расширьте промежуток.", "Check the equation, or widen the interval.";
    narrow_interval(from, to) => "Внутри корней несколько; один лежит между {from} и {to}. Сузьте промежуток до нужного.",
        "There are several roots inside; one lies between {from} and {to}. Narrow the interval to the one you need.";
}
