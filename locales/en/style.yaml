unknown: "There is no style called {name}. The styles are {known}."
