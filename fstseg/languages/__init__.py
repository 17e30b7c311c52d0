"""All that fstseg knows of each language. No other folder names one.

A language is one file, or one folder, with a `Language` record that `registry.py` lists.
"""
