"""How each built-in dictionary is made from the lists that installed packages hold."""
