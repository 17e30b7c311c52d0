"""Users' lattices, and reading what a composition gives."""

from functools import reduce
from itertools import product

import numpy as np
import pynini
from hypothesis import strategies as st
from pywrapfst import Arc

from fstseg import machines
from fstseg.text.labels import label

SENTENCES = {
    "zh": [
        "我爱你，3 次。",
        "他在2024年用iPhone 15研究生命起源🙂，涨了3.5%。",
        "這位老師說：ＡＢＣ　很好👩‍👩‍👧！见https://example.org/a?b=1。",
        "记者郭晓彬报道，约三百五十万人在9:45到达 спасибо",
    ],
    "ja": ["東京で2024年にiPhoneを買った🙂。", "これは本です。 Ｔｏｋｙｏ タワーへ行こう"],
    "th": ["เรามารักกัน 2 ครั้งที่ Bangkok🙂", "น้ำขึ้นให้รีบตัก เวลา 9:45 น."],
    "en": ["thecatsat onthe mat🙂", "他说thecatsat了"],
}


def confusion_network(slots):
    """A slot maps its outputs to their weights. An arc's input label is its place in its slot."""
    fst = pynini.Fst()
    fst.add_states(len(slots) + 1)
    fst.set_start(0).set_final(len(slots))
    for state, slot in enumerate(slots):
        for place, (character, weight) in enumerate(slot.items(), 1):
            written = label(character) if character else 0
            fst.add_arc(state, Arc(place, written, weight, state + 1))
    return fst


def readings(slots):
    """Each path of `confusion_network`: its input labels, its string and its weight."""
    for choice in product(*(enumerate(slot.items(), 1) for slot in slots)):
        places = [place for place, _ in choice]
        yield places, "".join(each for _, (each, _) in choice), sum(w for _, (_, w) in choice)


def small_slots(alphabet):
    slot = st.dictionaries(
        st.sampled_from(["", *alphabet]), st.sampled_from([0, 0, 0.5, 3]), min_size=1, max_size=2
    )
    return st.lists(slot, min_size=1, max_size=5)


def through(stages, text):
    return reduce(pynini.compose, stages.values(), machines.accept(text))


def best_words(fst, **options):
    [words] = machines.tokenizations(pynini.shortestpath(fst), **options)
    return list(words)


def least_weight(fst):
    return float(np.float32(float(pynini.shortestdistance(fst, reverse=True)[fst.start()])))


def best_cost(segmenter, text):
    return segmenter.lattice(text).nbest(1)[0].cost
