between: " و "
last: " و "
