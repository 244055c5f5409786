between: ", "
last: " and "
