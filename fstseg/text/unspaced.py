"""A pattern for one character of a script that is written without spaces."""

import re

from fstseg.languages import detection
from fstseg.text.scripts import character_class

UNSPACED = re.compile(character_class(detection.UNSPACED))
