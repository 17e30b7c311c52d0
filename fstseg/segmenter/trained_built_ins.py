"""The built-in models. Each trains on first use, as its corpus may not be shipped."""

from fstseg.languages.record import BuiltIn, Training
from fstseg.languages.registry import BUILT_INS
from fstseg.segmenter.segmenter import Segmenter
from fstseg.segmenter.storage import contents_of_segmenter, segmenter_from
from fstseg.storage.cache import cached, code_of
from fstseg.storage.table_file import Contents


def open_trained(built_in: BuiltIn, training: Training) -> Segmenter:
    def trained() -> Contents:
        import logging

        from fstseg.segmenter.training import train

        logging.getLogger("fstseg").warning(
            "fstseg: training %s once, in %s, on data from the %s package. %s",
            *(built_in.name, training.duration, built_in.package, built_in.terms),
        )
        corpus = training.corpus(*built_in.files())
        model = train(corpus, dictionary=training.dictionary, tags=True, progress=True)
        return contents_of_segmenter(model)

    data = [*built_in.files(), *BUILT_INS[training.dictionary].files()]
    code = [*code_of(), *code_of(package="fstseg.grammars")]  # training reaches most of it
    return cached(f"{built_in.name}-model", data + code, trained, segmenter_from)
