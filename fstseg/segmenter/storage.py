"""From a segmenter to the contents of a model file, and back."""

import os

from fstseg.lexicon.sources import opening_model
from fstseg.segmenter.model_file import pipeline_contents, pipeline_from
from fstseg.segmenter.segmenter import Segmenter, stored_pipeline
from fstseg.storage.table_file import Contents


def contents_of_segmenter(segmenter: Segmenter) -> Contents:
    return pipeline_contents(stored_pipeline(segmenter))


def segmenter_from(contents: Contents) -> Segmenter:
    return Segmenter(pipeline_from(contents))


def open_model(path: str | os.PathLike[str]) -> Segmenter:
    with opening_model(path) as contents:
        return segmenter_from(contents)
