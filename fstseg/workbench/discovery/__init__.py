"""New-word discovery: a dictionary cuts a word that it lacks into pieces, to be rejoined."""
