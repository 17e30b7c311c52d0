from fstseg.runtime.search import Search
from fstseg.runtime.tables.automaton import Automaton
from fstseg.runtime.tables.word_acceptor import WordAcceptor

class RegularSearch(Search):
    def __init__(
        self, search: Search, words: WordAcceptor, listed: Automaton, removed: Automaton
    ) -> None: ...
