from fstseg.integrations.jieba.trie import Trie
from fstseg.runtime.arrays import Array
from fstseg.runtime.tables.automaton import Automaton

class Words:
    def __init__(self, automaton: Automaton, counts: Array, edits: Trie) -> None: ...
