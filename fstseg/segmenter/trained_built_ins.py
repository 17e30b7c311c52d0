"""The built-in models. Each trains on first use, as its corpus may not be shipped."""

from dataclasses import replace

from fstseg.errors import warn
from fstseg.languages.record import BuiltIn, Training
from fstseg.languages.registry import BUILT_INS
from fstseg.lexicon.calibration import Calibration
from fstseg.segmenter.segmenter import Segmenter, pipeline_of
from fstseg.segmenter.storage import contents_of_segmenter, segmenter_from
from fstseg.storage.cache import cached, code_of
from fstseg.storage.table_file import Contents


def open_trained(built_in: BuiltIn, training: Training) -> Segmenter:
    def trained() -> Contents:
        from fstseg.segmenter.training import train

        warn(
            f"training {built_in.name} once, in {training.duration}, on data from the "
            f"{built_in.package} package. {built_in.terms}"
        )
        corpus = training.corpus(*built_in.files())
        model = train(corpus, dictionary=training.dictionary, tags=True, progress=True)
        if built_in.temperature:
            calibration = Calibration(built_in.temperature)
            model = Segmenter(replace(pipeline_of(model), calibration=calibration))
        return contents_of_segmenter(model)

    data = [*built_in.files(), *BUILT_INS[training.dictionary].files()]
    code = [*code_of(), *code_of(package="fstseg.grammars")]  # training reaches most of it
    return cached(f"{built_in.name}-model", data + code, trained, segmenter_from)
