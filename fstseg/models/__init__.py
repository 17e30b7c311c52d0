"""The kinds of model: one protocol, one registry, and a folder for each kind."""

from fstseg import moved

moved.answer_for_old_modules()
