in_file: "{file}: {cause}"
