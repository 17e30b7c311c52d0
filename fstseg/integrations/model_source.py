"""The model that an adapter is given."""

import os

from fstseg.lexicon.lexicon import Lexicon
from fstseg.segmenter.loading import load
from fstseg.segmenter.segmenter import Segmenter

ModelSource = Segmenter | Lexicon | str | os.PathLike[str]


def segmenter_of(model: ModelSource) -> Segmenter:
    return model if isinstance(model, Segmenter) else load(model)
