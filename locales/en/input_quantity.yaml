# Numbers and expressions.
comma: "“{text}” has a comma inside a number. Write decimals with a point (2.5), thousands with no mark (1000), and two values in square brackets."
comma_in_list: "The comma in “{text}” may be a decimal mark or may part two values. Write decimals with a point (2.5), and a space after each comma between values."
character: "“{text}” holds “{character}”, which has no meaning in a quantity. Write a number or an expression in Latin or Greek letters, then any unit."
malformed: "“{text}” is not a complete number or expression. Check its brackets, and that a sign stands between each two numbers."
word: "“{text}” looks like a word, but a quantity is needed. Write a number; if these are symbols, put * between them."
letter_x: "The x in “{text}” could be a symbol or a times sign. Multiply with *, and write powers of ten as in 75e6."
ambiguous_division: "It is not clear how much of “{text}” is below the stroke. Add brackets, as in (2/3)L or 2/(3L)."
division_by_zero: "“{text}” divides by zero. Correct the divisor."
negative_root: "“{text}” takes the root of a negative number. Correct its sign."
power: "The power in “{text}” must be a whole number or a half. Work the value out and type the number."
symbolic_angle: "The angle in “{text}” must be a number of degrees. Give it a value, or write the direction as a vector."
not_positive: "“{key}” must be greater than zero, and “{text}” is not. Give it a positive value."

# Limits.
out_of_range: "“{text}” is too large, too small or has too many digits. Keep numbers between 1e-{limit} and 1e{limit}."
too_long: "This quantity is longer than {limit} characters. Shorten it."
too_complex: "“{text}” is too involved to work with exactly. Simplify it, or give its symbols values."
too_much_algebra: "The problem has too many long expressions, or too many roots of symbols. Use numbers for some of them."
too_many_symbols: "The problem has more than {limit} symbols, which is the limit. Use numbers for some of them."

# Units.
unknown_unit: "“{unit}” in “{text}” is not a known unit. Correct it; if these are symbols, put * before them."
stray_unit: "“{unit}” in “{text}” looks like a unit, but does not form a known unit at the end of a number. Write the value, a space and one unit; if it is a symbol, put * before each letter."
wrong_dimension: "“{unit}” in “{text}” is the wrong kind of unit here. Use a unit like {expected}."
no_unit_here: "“{text}” has a unit, but a plain number is needed. Remove the unit."
unit_after_sum: "It is not clear how much of “{text}” the unit covers. Put the sum in brackets."
unit_twice: "“{text}” has a unit, and so has the given value of its symbol. Remove one of them."
which_ton: "In a file in pounds or kips, the ton in “{text}” could be short or metric. Write it in kip, or write tonne."
two_scales: "The file mixes Celsius and Fahrenheit. Write all temperatures in the degrees that alpha uses."
unit_or_symbol: "“{letter}” in “{text}” could be the unit or this file's symbol {letter}. For the symbol, put * before it; for the unit, give the symbol another name."
read_as_unit: "“{letter}” in “{text}” was read as a unit. If it is a symbol, put * before it."
read_as_symbol: "“{letter}” in “{text}” was read as a symbol. If it is a unit, put a space before it."

# Given values.
not_a_symbol: "“{name}” is not one symbol, so it cannot be given a value. Use a name like w, L, EI, P1 or alpha."
given_circle: "The given value of {names} depends on itself. Give a number."
given_dimension: "With the given values, “{text}” is in {unit}, but a unit like {expected} is needed here. Check the units under given."
given_unused: "{name} is given a value but is used nowhere. Check its spelling and its letter case."
